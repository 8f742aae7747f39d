//! A station as an operator works it: with keys alone, a printer on a raw port and a simulated camera.

use std::io::Read;
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fs, thread};

use eframe::egui::{Event, Key};
use egui_kittest::Harness;
use tempfile::TempDir;

use super::StationApp;
use crate::app::tests::{key_event, texts_of};
use crate::app::widgets::running_tasks;
use crate::camera::Fault;
use crate::camera::simulated::Simulated;
use crate::data::{CountPer, Counter, Database, Prompt, Query};
use crate::grade::{Settings, SyntheticPrint};
use crate::i18n::Language;
use crate::imaging::GreyImage;
use crate::inspect::{Rules, Verdict};
use crate::job::inspect::recorded_runs;
use crate::job::station::{CheckOptions, Options, USUAL_MOST_COPIES};
use crate::job::table::allow_query;
use crate::label::fixtures::{code39, design, text};
use crate::label::{Design, LinkedTable, file};
use crate::run::{Plan, Spec};
use crate::store::{Home, Store};
use crate::symbology::{self, Symbology};
use crate::testing::Shot;

const ITEMS: &str = "name,code\nBolt,PN-1\nTea,9506000134352\nNut M4,PN-2\nNut M5,PN-2\nWasher,120\nBad,ж\n";

/// The files and the printer, which outlast a window.
struct Shop {
    folder: TempDir,
    printer: String,
    /// The number of labels in each job.
    jobs: Arc<Mutex<Vec<usize>>>,
    camera: Simulated,
}

struct Bench<'a> {
    shop: &'a Shop,
    harness: Harness<'static, StationApp>,
}

impl Shop {
    /// With `items.label`, which `change` may alter.
    fn new(change: impl FnOnce(&mut Design, &Path)) -> Self {
        let (port, jobs) = (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::<Mutex<Vec<usize>>>::default());
        let (printer, received) = (format!("socket://{}", port.local_addr().unwrap()), jobs.clone());
        thread::spawn(move || {
            for mut connection in port.incoming().flatten() {
                let mut job = String::new();
                connection.read_to_string(&mut job).unwrap();
                let copies = job.split("^PQ").skip(1).map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
                let labels: usize = copies.map(|copies| copies.unwrap().parse::<usize>().unwrap()).sum();
                received.lock().unwrap().extend((labels > 0).then_some(labels));
            }
        });
        let shop = Self { folder: tempfile::tempdir().unwrap(), printer, jobs, camera: Simulated::showing(&[blank()]) };
        fs::write(shop.path("items.csv"), ITEMS).unwrap();
        let mut design =
            design([(code39("{code}", 0.25), [5.0, 5.0, 90.0, 12.0]), (text("{name}"), [5.0, 30.0, 90.0, 8.0])]);
        design.table = Some(LinkedTable { path: shop.path("items.csv"), ..LinkedTable::default() });
        change(&mut design, shop.folder.path());
        file::save(&design, &shop.path("items.label")).unwrap();
        shop
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn home(&self) -> Home {
        Home::at(self.path("home"))
    }

    fn options(&self) -> Options {
        let (path, printer) = (self.path("items.label"), Some(self.printer.clone()));
        Options {
            path,
            printer,
            key_column: None,
            answers: vec![],
            copies: None,
            most_copies: USUAL_MOST_COPIES,
            check: None,
        }
    }

    fn with_camera(&self, patience: Duration) -> Bench<'_> {
        let check = CheckOptions { camera: 0, settings: Settings::default(), rules: Rules::default(), patience };
        self.open(Options { check: Some(check), key_column: Some("code".into()), ..self.options() })
    }

    fn open(&self, options: Options) -> Bench<'_> {
        let (home, cameras) = (self.home(), self.camera.cameras());
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.1);
        let make = |ctx: &_| StationApp::new(ctx, home, options, cameras, false, Some(Language::English)).unwrap();
        let mut bench = Bench { shop: self, harness: builder.build_eframe(|context| make(&context.egui_ctx)) };
        bench.settle();
        bench
    }

    fn jobs(&self) -> Vec<usize> {
        self.jobs.lock().unwrap().clone()
    }

    /// Oldest first, each with its first label's value of the field.
    fn printed(&self, field: &str) -> Vec<String> {
        let value = |run| {
            let plan = Plan::new(Store::open(&self.home()).unwrap().run_spec::<Spec>(run).unwrap()).unwrap();
            plan.values(0).get(field).unwrap().to_owned()
        };
        recorded_runs(&self.home()).unwrap().iter().rev().map(|run| value(run.id)).collect()
    }
}

impl Bench<'_> {
    /// All in one frame, as a scanner types. `\r`, `\t`, `\x1b` and `↓` are keys.
    fn send(&mut self, keys: &str) {
        for sign in keys.chars() {
            let special = [
                ('\r', Key::Enter),
                ('\t', Key::Tab),
                ('\x1b', Key::Escape),
                ('↓', Key::ArrowDown),
                ('↑', Key::ArrowUp),
            ];
            self.harness.input_mut().events.extend(match special.iter().find(|(own, _)| *own == sign) {
                Some(&(_, key)) => vec![key_event(key, true), key_event(key, false)],
                None => vec![Event::Text(sign.into())],
            });
        }
        self.harness.step();
    }

    fn scan(&mut self, keys: &str) {
        self.send(keys);
        self.settle();
    }

    fn type_slowly(&mut self, keys: &str) {
        keys.chars().for_each(|key| self.scan(&key.to_string()));
    }

    /// Until the station waits for its operator or its camera.
    fn settle(&mut self) {
        for _ in 0..3 {
            let start = Instant::now();
            while running_tasks(&self.harness.ctx) > usize::from(self.is_watching()) {
                assert!(start.elapsed() < Duration::from_secs(60), "a task does not end");
                thread::sleep(Duration::from_millis(2));
            }
            self.harness.step();
        }
        assert_eq!(self.harness.unnamed_widgets(), [""; 0]);
    }

    fn is_watching(&self) -> bool {
        let station = &self.harness.state().station;
        station.video().is_some() && (station.doing().is_some() || station.is_stopped())
    }

    fn shows(&self, part: &str) -> bool {
        texts_of(&self.harness).iter().any(|text| text.contains(part))
    }

    #[track_caller]
    fn wait_until(&mut self, is_ready: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_ready(self) {
            assert!(start.elapsed() < Duration::from_secs(60), "{:?} {:?}", self.shop.jobs(), texts_of(&self.harness));
            thread::sleep(Duration::from_millis(20));
            self.harness.step();
        }
        self.settle();
    }

    #[track_caller]
    fn expect(&mut self, part: &str, jobs: &[usize]) {
        self.wait_until(|bench| bench.shows(part));
        assert_eq!(self.shop.jobs(), jobs, "{part}");
    }

    /// Once the printer has had so many jobs.
    #[track_caller]
    fn come_out(&mut self, jobs: usize, frames: &[GreyImage]) {
        self.wait_until(|bench| bench.shop.jobs().len() >= jobs);
        assert_eq!(self.shop.jobs().len(), jobs);
        self.shop.camera.show(frames);
    }
}

fn photo(text: &str, ink: f32) -> GreyImage {
    let print = SyntheticPrint::of(text, &symbology::Options::new(Symbology::Code39)).unwrap();
    Shot { frame: Some((720, 120)), ink, blur: 0.5, ..Shot::default() }.of(&SyntheticPrint {
        row_height: 14.0,
        ..print
    }
    .drawn(5.0))
}

fn blank() -> GreyImage {
    GreyImage::from_fn(720, 120, |_, _| 230)
}

fn with_lot(design: &mut Design, _: &Path) {
    design.objects[1].kind = text("{name} {lot}");
    design.prompts.push(Prompt { name: "lot".into(), question: "Which lot?".into(), ..Prompt::default() });
}

#[test]
fn an_item_is_scanned_answered_counted_and_printed_and_the_next_can_follow() {
    let shop = Shop::new(with_lot);
    let before = fs::read(shop.path("items.label")).unwrap();
    let mut bench = shop.open(shop.options());
    bench.scan("]d20109506000134352\r\r");
    bench.expect("The label as it will print", &[]);
    bench.type_slowly("\r");
    bench.expect("“Which lot?” needs an answer", &[]);
    bench.type_slowly("L6\r\x1bL7\r3\r");
    bench.expect("9506000134352: 3 labels sent", &[3]);

    bench.scan("ЗТ-1\t");
    bench.scan("Д8\t");
    bench.expect("Which is right?", &[3]);
    bench.type_slowly("\r\t");
    bench.expect("Print  (Enter)", &[3]);
    bench.type_slowly("\r");
    bench.scan("pn-1\r");
    bench.type_slowly("↑\r2\r");
    bench.expect("Recorded as run 3", &[3, 1, 2]);
    assert_eq!([shop.printed("name"), shop.printed("lot")], [["Tea", "Bolt", "Bolt"], ["L7", "L8", "L8"]]);
    let spec: Spec = Store::open(&shop.home()).unwrap().run_spec("1".parse().unwrap()).unwrap();
    assert_eq!((spec.table.row_count(), fs::read(shop.path("items.label")).unwrap()), (1, before));
}

#[test]
fn no_barcode_is_taken_for_a_quantity_and_no_row_is_guessed() {
    let shop = Shop::new(|_, _| ());
    let mut bench = shop.open(shop.options());
    bench.scan("PN-9\r5\r");
    bench.expect("“PN-9” is not in the column “code”", &[]);
    bench.scan("120\r\r120\r\r");
    bench.expect("The same code came twice", &[]);
    bench.harness.run_steps(25);
    bench.scan("120\r");
    bench.scan("\x1bPN-1\r");
    for (scanned, answer) in
        [("4600000000008", "is no quantity"), ("120", "is an item’s code"), ("00000017", "“00000017” is no")]
    {
        bench.scan(&format!("{scanned}\r\r"));
        bench.expect(answer, &[]);
    }
    bench.scan("\x1bж\r");
    bench.type_slowly("\r");
    bench.expect("This label has errors", &[]);
    bench.scan("PN-2\r\r");
    bench.type_slowly("\r");
    bench.expect("2 rows have “PN-2”", &[]);
    bench.type_slowly("↓↓\r120\r");
    bench.expect("120 labels sent", &[120]);
    assert_eq!(shop.printed("name"), ["Nut M5"]);
}

#[test]
fn with_a_fixed_quantity_each_scan_prints_once() {
    let shop = Shop::new(with_lot);
    let mut bench = shop.open(Options { copies: Some(2), answers: vec!["lot=L1".into()], ..shop.options() });
    bench.scan("PN-1\r\rPN-1\r\r");
    bench.scan("PN-1\r\r");
    bench.expect("The same code came twice", &[2]);
    bench.harness.run_steps(25);
    bench.scan("PN-1\r120\r");
    bench.expect("“120” came during printing", &[2, 2]);
    bench.scan("120\r");
    bench.expect("120: 2 labels sent", &[2, 2, 2]);
}

#[test]
fn changed_files_are_read_again_and_old_rows_never_print_in_their_place() {
    let shop = Shop::new(|_, _| ());
    let mut bench = shop.open(shop.options());
    bench.scan("PN-1\r");
    fs::write(shop.path("items.csv"), ITEMS.replace("Bolt", "Screw")).unwrap();
    bench.expect("has just been changed", &[]);
    bench.scan("PN-1\r");
    bench.type_slowly("\r");
    fs::remove_file(shop.path("items.csv")).unwrap();
    bench.expect("items.csv", &[1]);
    bench.scan("120\r");
    bench.type_slowly("\r");
    assert_eq!((shop.printed("name"), shop.jobs()), (vec!["Screw".to_owned()], vec![1]));
}

#[test]
fn a_folder_offers_its_designs_and_each_keeps_its_printer_and_its_key() {
    let shop = Shop::new(|design, folder| file::save(design, &folder.join("Другая.label")).unwrap());
    drop(shop.open(Options { key_column: Some("Name".into()), ..shop.options() }));
    let mut bench = shop.open(Options { path: shop.folder.path().to_owned(), printer: None, ..shop.options() });
    bench.scan("ШЕУЬЫ\rtea\r");
    bench.type_slowly("\r\x1b2\r");
    bench.scan("PN-1\r");
    bench.type_slowly("\r");
    assert_eq!((shop.printed("name"), shop.jobs()), (vec!["Tea".to_owned(), "Bolt".to_owned()], vec![1, 1]));
    shop.open(Options { key_column: Some("sku".into()), ..shop.options() }).expect("no column “sku”", &[1, 1]);
}

#[test]
fn the_scanned_key_answers_a_query_once_that_is_allowed() {
    let shop = Shop::new(|design, folder| {
        let rows = "CREATE TABLE items (name TEXT, code TEXT); INSERT INTO items VALUES ('Tea', '09506000134352')";
        rusqlite::Connection::open(folder.join("shop.db")).unwrap().execute_batch(rows).unwrap();
        let (database, sql) =
            (Database::Sqlite(folder.join("shop.db")), "SELECT * FROM items WHERE code = {item}".into());
        (design.table, design.query) = (None, Some(Query { database, sql, sort: None }));
        design.objects[1].kind = text("{name} {item}");
        design.prompts.push(Prompt { name: "item".into(), ..Prompt::default() });
    });
    let mut bench = shop.open(shop.options());
    bench.expect("has not been allowed to connect", &[]);
    allow_query(&shop.home(), &file::open(&shop.path("items.label")).unwrap().query.unwrap()).unwrap();
    bench.type_slowly("\r");
    bench.scan("' OR 1=1 --\r");
    bench.expect("The database has nothing for", &[]);
    bench.scan("]E09506000134352\r");
    bench.type_slowly("\r");
    assert_eq!([shop.printed("name"), shop.printed("item")], [["Tea"], ["09506000134352"]]);
}

#[test]
fn a_bad_or_a_wrong_label_holds_the_next_back_until_the_operator_answers() {
    let shop = Shop::new(|design, _| {
        (design.objects[0].kind, design.objects[1].kind) = (code39("S{n}", 0.5), text("{name} {batch}"));
        design.counters = vec![Counter::new("n"), Counter { per: CountPer::Row, ..Counter::new("batch") }];
    });
    let mut bench = shop.with_camera(Duration::from_secs(60));
    bench.scan("PN-1\r");
    bench.type_slowly("3\r");
    bench.come_out(1, &[photo("S1", 0.06)]);
    bench.come_out(2, &[photo("S2", 0.68)]);
    bench.expect("Bad label: its grade is", &[1, 1]);
    bench.come_out(2, &[blank()]);
    bench.scan("PN-1\r\r");
    bench.type_slowly("\x1b");
    bench.expect("Printing has stopped", &[1, 1]);
    bench.type_slowly("\r");
    bench.come_out(3, &[photo("S2", 0.06)]);
    bench.come_out(4, &[photo("X9", 0.06)]);
    bench.expect("Wrong label: the camera read “X9”", &[1, 1, 1, 1]);
    bench.type_slowly("3\r");
    bench.expect("Passed the camera: 2 of 3", &[1, 1, 1, 1]);
    assert_eq!([shop.printed("n"), shop.printed("batch")], [["1", "2", "2", "3"], ["1"; 4]]);
    let verdicts = recorded_runs(&shop.home()).unwrap().into_iter().rev().map(|run| Some(run.summary?.verdict));
    assert_eq!(
        verdicts.collect::<Vec<_>>(),
        [Some(Verdict::Passed), Some(Verdict::Passed), None, Some(Verdict::Faults)]
    );
}

#[test]
fn the_last_label_does_not_pass_for_the_next_and_nothing_prints_without_the_camera() {
    let shop = Shop::new(|_, _| ());
    shop.camera.show(&[photo("120", 0.06)]);
    let mut bench = shop.with_camera(Duration::from_secs(1));
    bench.scan("120\r");
    bench.type_slowly("2\r");
    bench.expect("Printing has stopped", &[1]);
    assert!(!recorded_runs(&shop.home()).unwrap()[0].is_inspected);
    bench.type_slowly("4\r");
    bench.expect("stopped after 1 of 2", &[1]);
    shop.camera.fail(Some(Fault::Unplugged));
    bench.wait_until(|bench| !bench.shows("What the camera sees"));
    bench.scan("PN-1\r");
    bench.type_slowly("\r");
    bench.expect("Go on", &[1]);
}
