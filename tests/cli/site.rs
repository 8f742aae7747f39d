//! Stations that keep one history on a PostgreSQL server.

#[path = "../../benches/peers/site/trial.rs"]
mod trial;

use std::fs;
use std::net::TcpListener;

use serde_json::json;

use crate::designs::{code39, roll, template, text};
use crate::pictures::{open, pdf_text};
use crate::private_server::{PASSWORD, PrivateServer};
use crate::support::{Outcome, Sandbox, repository};

struct Station {
    sandbox: Sandbox,
    database: String,
}

impl Station {
    fn new(database: &str) -> Self {
        Self { sandbox: Sandbox::new(), database: database.to_owned() }
    }

    /// Spaces divide the arguments.
    fn run(&self, arguments: &str) -> Outcome {
        let mut command = self.sandbox.labelproof();
        let outcome = Outcome::of(command.env("LABELPROOF_DATABASE", &self.database).args(arguments.split(' ')));
        assert!(!outcome.stdout.contains(PASSWORD) && !outcome.stderr.contains(PASSWORD), "{outcome:?}");
        outcome
    }

    fn with_released_history(self) -> Self {
        let mut copy = self.sandbox.command("cp");
        Outcome::of(copy.arg("-r").arg(repository("tests/fixtures/v1/home")).arg("home")).with_status(0);
        self
    }

    /// As `serial.label`, with its text in this font.
    fn with_design(self, font: &str) -> Self {
        let caption = format!("{}\nfont = {font:?}", text("S{n}"));
        let objects = [([2.0, 2.0, 36.0, 10.0], &*code39("S{n}", 0.254)), ([4.0, 13.0, 32.0, 6.0], &*caption)];
        self.sandbox
            .write("serial.label", roll(40.0, 20.0, &objects).replace("[end]", "[[counter]]\nname = \"n\"\n[end]"));
        self
    }
}

#[test]
fn no_number_is_printed_twice_while_stations_and_the_server_are_killed() {
    let trial = trial::Trial { stations: 6, labels: 200, labels_in_a_run: 10, server_kills: 2, seed: 1 };
    let counts = trial.run(env!("CARGO_BIN_EXE_labelproof"));
    assert!(counts.labels_printed >= 200 && counts.stations_killed > 0 && counts.server_killed == 2, "{counts:?}");
}

#[test]
fn the_released_history_moves_and_another_station_reprints_its_dots() {
    let database = PrivateServer::shared().new_database();
    let (old, new) = (Station::new(&database).with_released_history(), Station::new(&database));
    let moved = old.run("database move --json").with_status(0).json_lines().remove(0);
    let whole =
        json!({"runs": [{"was": 1, "id": 1}], "new_runs": 1, "new_codes": 0, "numbers_twice": {}, "codes_twice": []});
    assert_eq!(moved, whole);
    for command in ["runs list --json", "runs report 1 --json"] {
        assert_eq!(new.run(command).stdout, old.sandbox.run(&command.split(' ').collect::<Vec<_>>()).stdout);
    }
    new.run("runs reprint 1 -o site.png").with_status(0);
    old.sandbox.run(&["runs", "reprint", "1", "-o", "own.png"]).with_status(0);
    for label in 1..=3 {
        assert!(open(&new.sandbox, &format!("site-{label}.png")) == open(&old.sandbox, &format!("own-{label}.png")));
    }
    // The release checked its own first and third pictures, and its history holds a sum of the pixels of each.
    new.run("verify site-1.png site-3.png --run 1");
    let query = "SELECT split_part(picture, ':', 2) FROM labelproof.events WHERE picture IS NOT NULL ORDER BY id";
    let sums = PrivateServer::client(&database).query(query, &[]).unwrap();
    let sums: Vec<&str> = sums.iter().map(|row| row.get(0)).collect();
    assert_eq!(sums, ["acfb3e36e2548bf7", "d942e4763712a17b"].repeat(2));

    new.sandbox.write("tag.label", template("asset-tag"));
    new.run("export tag.label --rows 3 -o next.pdf").with_status(0);
    assert!(pdf_text(&new.sandbox, "next.pdf").contains("00004"), "the counter goes on");
}

#[test]
fn a_second_history_names_the_numbers_that_were_issued_twice() {
    let database = PrivateServer::shared().new_database();
    let [first, second] = ["5", "3"].map(|copies| {
        let station = Station::new(&database).with_design("DejaVu Sans");
        station.sandbox.run(&["export", "serial.label", "--copies", copies, "-o", "a.pdf"]).with_status(0);
        station
    });
    assert!(first.run("export serial.label -o b.pdf").with_status(3).stderr.contains("labelproof database move"));
    assert!(!first.run("database move").with_status(0).stdout.contains("twice"));
    let said = first.run(&format!("database move {}", second.sandbox.path("home/runs.sqlite").display())).stdout;
    assert!(said.contains("1 → 2") && said.contains("twice") && said.contains("1–3"), "{said}");
    second.run("export serial.label -o b.pdf").with_status(0);
    assert_eq!(pdf_text(&second.sandbox, "b.pdf").trim(), "S6");
}

#[test]
fn a_run_is_checked_at_a_station_that_lacks_its_font_or_has_another_edition() {
    let database = PrivateServer::shared().new_database();
    let (printing, checking) = (Station::new(&database).with_design("OCR B"), Station::new(&database));
    printing.run("export serial.label --dpi 300 -o a.png").with_status(0);
    fs::copy(printing.sandbox.path("a.png"), checking.sandbox.path("a.png")).unwrap();
    let fonts = checking.sandbox.path("fonts");
    fs::create_dir(&fonts).unwrap();
    let settings =
        checking.sandbox.write("fonts.conf", format!("<fontconfig><dir>{}</dir></fontconfig>", fonts.display()));
    let run = |arguments: &str| {
        let mut command = checking.sandbox.labelproof();
        Outcome::of(
            command.env("LABELPROOF_DATABASE", &database).env("FONTCONFIG_FILE", &settings).args(arguments.split(' ')),
        )
    };
    run("verify a.png --run 1").with_status(0);
    let whole = run("verify a.png --run 1 --whole-label --json").with_status(1);
    assert_eq!(crate::runs::summary(&whole)["verdict"], "unchecked");
    assert!(whole.stderr.contains("“OCR B” is not installed"), "{whole:?}");
    assert!(format!("{:?}", run("runs reprint 1 -o b.png").with_status(1)).contains("“OCR B” is not installed"));

    // Another edition has another sum, which stands 12 bytes after the start of the table `head`, before its magic number.
    let mut font = fs::read("/usr/share/fonts/opentype/ocr-b/OCRB.otf").unwrap();
    let magic = font.windows(4).position(|bytes| bytes == [0x5f, 0x0f, 0x3c, 0xf5]).unwrap();
    font[magic - 1] ^= 1;
    fs::write(fonts.join("OCRB.otf"), font).unwrap();
    assert!(run("runs reprint 1 -o b.png").with_status(0).stderr.contains("another edition"));
    assert!(!checking.run("runs reprint 1 -o b.png").with_status(0).stderr.contains("another edition"));
}

#[test]
fn nothing_goes_out_without_the_server() {
    // A port that is ours, and hangs up on every caller.
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let station = Station::new(&format!("postgresql://me:{PASSWORD}@{}/site", server.local_addr().unwrap()));
    let station = station.with_design("DejaVu Sans");
    std::thread::spawn(move || server.incoming().for_each(drop));
    for command in ["export serial.label -o a.pdf", "runs list", "database show"] {
        let said = station.run(command).with_status(3).stderr;
        assert!(said.contains("cannot be reached") && said.contains("issues no number"), "{said}");
    }
    assert!(!station.sandbox.path("a.pdf").exists() && !station.sandbox.path("home/runs.sqlite").exists());
}

#[test]
fn the_setting_is_saved_without_a_password_and_not_at_all_if_that_cannot_be_kept() {
    let (sandbox, database) = (Sandbox::new(), PrivateServer::shared().new_database());
    let (bare, setting) = (database.replace(&format!(":{PASSWORD}"), ""), sandbox.path("home/settings/database.toml"));
    let typed = fs::File::open(sandbox.write("password.txt", format!("{PASSWORD}\r\n"))).unwrap();
    let refused = Outcome::of(sandbox.labelproof().args(["database", "set", &bare, "--password-stdin"]).stdin(typed));
    assert!(refused.with_status(3).stderr.contains("no keyring") && !setting.exists());

    let with_password =
        |arguments: &[&str]| Outcome::of(sandbox.labelproof().env("PGPASSWORD", PASSWORD).args(arguments));
    with_password(&["database", "set", &bare]).with_status(0);
    assert!(with_password(&["database", "show"]).with_status(0).stdout.contains(&bare));
    assert!(!fs::read_to_string(&setting).unwrap().contains(PASSWORD));
    assert!(sandbox.run(&["runs", "list"]).with_status(3).stderr.contains("PGPASSWORD"));
    sandbox.run(&["database", "unset"]).with_status(0);
    sandbox.run(&["runs", "list"]).with_status(0);
}
