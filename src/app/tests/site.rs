//! Joining a site from the window.

use std::net::TcpListener;

use super::Window;
use crate::app::Pane;
use crate::app::menu_actions::MenuAction;
use crate::app::widgets::running_tasks;
use crate::i18n::tr;
use crate::job::site::join_site;
use crate::server::private::{PASSWORD, PrivateServer};
use crate::store::{NewRun, Site, Store};

fn with_dialog() -> Window {
    let mut window = Window::new();
    window.apply(MenuAction::Site);
    window.settle();
    window
}

#[test]
fn a_database_is_saved_only_once_it_answers_and_then_takes_the_history() {
    let mut window = with_dialog();
    let home = window.workspace().home().clone();
    Store::open(&home).unwrap().record_run(&NewRun::default(), &()).unwrap();
    window.fill(&tr!("site-address"), &PrivateServer::shared().new_database().replace(&format!(":{PASSWORD}"), ""));
    window.fill(&tr!("site-password"), "mistaken");
    window.click(&tr!("site-save"));
    assert!(window.shows("refused the user name or the password") && Site::of(&home) == Ok(None));

    window.fill(&tr!("site-password"), PASSWORD);
    window.click(&tr!("site-try"));
    assert!(window.shows("can record runs") && Site::of(&home) == Ok(None));
    window.click(&tr!("site-save"));
    assert_eq!(Site::of(&home).unwrap().unwrap().address.password(), None);
    let runs = || Store::open(&home).unwrap().runs().unwrap().len();
    assert_eq!(runs(), 0, "the keyring's password opens the site's history");
    window.click(&tr!("site-move"));
    assert_eq!(runs(), 1);
    window.click(&tr!("site-leave"));
    assert_eq!(Site::of(&home), Ok(None));
}

#[test]
fn the_dialog_can_be_closed_while_a_server_keeps_silent() {
    let (mut window, server) = (with_dialog(), TcpListener::bind("127.0.0.1:0").unwrap());
    window.fill(&tr!("site-address"), &format!("postgresql://{}/a?connect_timeout=600", server.local_addr().unwrap()));
    for button in [tr!("site-try"), tr!("window-close")] {
        window.control(&button).click_accesskit();
        window.harness.run_steps(3);
    }
    assert!(running_tasks(&window.harness.ctx) > 0 && !window.shows(&tr!("site-about")));
}

#[test]
fn the_print_pane_says_that_the_server_is_away_until_it_is_back() {
    let (first, mut server) = (Window::new(), PrivateServer::start());
    join_site(first.workspace().home(), &server.new_database().parse().unwrap()).unwrap();
    let design = first.write("tag.label", include_str!("../../../assets/templates/asset-tag.label"));
    let mut window = first.another(Some(design));
    server.kill();
    window.show(Pane::Print);
    assert!(window.shows("cannot be reached"), "{:?}", window.texts());
    server.restart();
    window.click(&tr!("site-try-again"));
    assert!(!window.shows("cannot be reached") && window.shows("00001"), "{:?}", window.texts());
}
