//! Printing through a CUPS server of our own with real drivers, and comparing the dots that the printer would get.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command};

use image::{GrayImage, imageops};

use super::{numbered_roll, numbered_sheets, zpl_picture};
use crate::designs::{code39, design, roll, text};
use crate::pictures::{blank, ink_bounds, open};
use crate::support::{Outcome, Sandbox, wait_until};

/// Listens on a socket in its folder. Its one queue, `queue`, writes to a file.
struct Cups {
    folder: Sandbox,
    server: Child,
}

impl Cups {
    /// With one of CUPS's own drivers, and these defaults on the queue.
    fn start(driver: &str, defaults: &[&str]) -> Self {
        let folder = Sandbox::new();
        // Under root the drivers run as another user.
        fs::set_permissions(folder.path(""), fs::Permissions::from_mode(0o755)).unwrap();
        let folders = ["ServerRoot", "RequestRoot", "TempDir", "CacheDir", "StateDir"];
        folders.iter().for_each(|name| fs::create_dir(folder.path(name)).unwrap());
        fs::set_permissions(folder.path("TempDir"), fs::Permissions::from_mode(0o1777)).unwrap();
        let places = folders.iter().chain(&["ErrorLog", "AccessLog", "PageLog", "Printcap"]);
        let places: String = places.map(|name| format!("{name} {}\n", folder.path(name).display())).collect();
        let files = folder.write("ServerRoot/cups-files.conf", places + "FileDevice Yes\n");
        let policy = "<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>";
        let settings = format!("Listen {}\nBrowsing No\n{policy}\n", folder.path("socket").display());
        let settings = folder.write("ServerRoot/cupsd.conf", settings);
        let server = folder.command("/usr/sbin/cupsd").arg("-f").arg("-c").arg(settings).arg("-s").arg(files).spawn();
        let cups = Self { server: server.unwrap(), folder };
        wait_until(|| cups.folder.path("socket").exists());
        let device = format!("file://{}", cups.folder.write("out", "").display());
        let mut add = cups.client(cups.folder.command("/usr/sbin/lpadmin"));
        add.args(["-p", "queue", "-E", "-v", &device, "-m", &format!("drv:///sample.drv/{driver}.ppd")]);
        Outcome::of(add.args(defaults.iter().flat_map(|default| ["-o", default]))).with_status(0);
        cups
    }

    fn client(&self, mut command: Command) -> Command {
        command.env("CUPS_SERVER", self.folder.path("socket"));
        command
    }

    /// How the command ended, and what reached the printer.
    fn print(&self, design: &str, flags: &[&str]) -> (Outcome, Vec<u8>) {
        self.folder.write("a.label", design);
        self.folder.write("out", "");
        let mut command = self.client(self.folder.labelproof());
        let outcome = Outcome::of(command.args(["print", "a.label", "--printer", "queue"]).args(flags));
        (outcome, fs::read(self.folder.path("out")).unwrap())
    }

    /// The design that was last printed, as our own PNG.
    fn own_picture(&self, dpi: &str) -> GrayImage {
        self.folder.run(&["export", "a.label", "--dpi", dpi, "-o", "a.png"]).with_status(0);
        open(&self.folder, "a.png")
    }
}

impl Drop for Cups {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}

fn ink(picture: &GrayImage) -> GrayImage {
    let [left, top, width, height] = ink_bounds(picture);
    imageops::crop_imm(picture, left, top, width, height).to_image()
}

fn picture_of(rows: &[Vec<u8>]) -> GrayImage {
    let mut picture = blank(8 * rows.iter().map(Vec::len).max().unwrap() as u32, rows.len() as u32);
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        if rows[y as usize].get(x as usize / 8).is_some_and(|byte| byte & (0x80 >> (x % 8)) != 0) {
            pixel.0 = [0];
        }
    }
    picture
}

/// The graphic that the Zebra driver downloads.
fn zebra_picture(zpl: &str) -> GrayImage {
    let fields: Vec<_> = zpl.split_once("~DG").unwrap().1.split('^').next().unwrap().splitn(4, ',').collect();
    zpl_picture(fields[2].parse().unwrap(), fields[3])
}

/// The first label for a LabelWriter: each line follows a SYN, and ESC f feeds blank ones.
fn dymo_picture(mut job: &[u8]) -> GrayImage {
    let (mut rows, mut row_bytes) = (Vec::new(), 0);
    loop {
        job = match job {
            [0x1b, b'E', ..] => return picture_of(&rows),
            [0x1b, b'D', bytes, rest @ ..] => {
                row_bytes = usize::from(*bytes);
                rest
            }
            [0x1b, b'f', 1, lines, rest @ ..] => {
                rows.resize(rows.len() + usize::from(*lines), Vec::new());
                rest
            }
            [0x1b, b'L', _, _, rest @ ..] => rest,
            [0x16, rest @ ..] => {
                rows.push(rest[..row_bytes].to_vec());
                &rest[row_bytes..]
            }
            _ => &job[1..],
        };
    }
}

/// The raster rows of all pages in PCL: ESC*b with Y skips rows, M chooses PackBits or none, and W gives a row.
fn pcl_picture(mut job: &[u8]) -> GrayImage {
    let (mut rows, mut is_packed) = (Vec::new(), false);
    while let Some(at) = job.windows(3).position(|bytes| bytes == b"\x1b*b") {
        job = &job[at + 3..];
        let digits = job.split_off(..job.iter().position(|byte| !byte.is_ascii_digit()).unwrap()).unwrap();
        let number: usize = str::from_utf8(digits).unwrap().parse().unwrap();
        match job.split_off_first().unwrap() {
            b'M' => is_packed = number == 2,
            b'Y' => rows.resize(rows.len() + number, Vec::new()),
            _ if is_packed => {
                let (mut data, mut row) = (job.split_off(..number).unwrap(), Vec::new());
                while let Some(count) = data.split_off_first() {
                    match usize::from(*count) {
                        count @ ..128 => row.extend(data.split_off(..=count).unwrap()),
                        count => row.extend(std::iter::repeat_n(data.split_off_first().unwrap(), 257 - count)),
                    }
                }
                rows.push(row);
            }
            _ => rows.push(job.split_off(..number).unwrap().to_vec()),
        }
    }
    picture_of(&rows)
}

fn label(width: f64, height: f64) -> String {
    roll(width, height, &[([1.5, 6.0, 22.0, 8.0], &code39("A1", 0.25)), ([2.0, 15.0, 20.0, 6.0], &text("Bolt"))])
}

#[test]
fn the_zebra_driver_gets_our_own_dots_once_and_unturned() {
    let cups = Cups::start("zebra", &["copies-default=2", "job-sheets-default=standard", "number-up-default=2"]);
    for (why, width, height, dpi) in [
        ("no whole number of points", 58.0, 40.0, "203"),
        ("listed the other way round", 80.0, 50.0, "203"),
        ("listed the other way round, in inches", 25.4, 50.8, "300"),
        ("listed", 101.6, 152.4, "203"),
    ] {
        let (outcome, job) = cups.print(&label(width, height), &["--dpi", dpi]);
        outcome.with_status(0);
        let (zpl, own) = (String::from_utf8(job).unwrap(), cups.own_picture(dpi));
        assert!(zpl.contains(&format!("^PW{}\n", own.width())), "{why}");
        assert_eq!((zpl.matches("~DG").count(), zpl.contains("^PQ")), (1, false), "{why}");
        let arrived = imageops::crop_imm(&zebra_picture(&zpl), 0, 0, own.width(), u32::MAX).to_image();
        assert!(arrived == own, "{why}");
    }
}

#[test]
fn thermal_settings_reach_the_zebra_driver_or_stop_the_job() {
    let cups = Cups::start("zebra", &["zePrintMode=Cutter", "zeTearOffPosition=-20"]);
    let (outcome, job) = cups.print(&label(58.0, 40.0), &["--darkness", "25", "--speed", "3", "--sensing", "mark"]);
    outcome.with_status(0);
    let zpl = String::from_utf8(job).unwrap();
    for command in ["~SD25\n", "^PR3,3,3\n", "^MNM\n", "^MMC,Y\n", "~TA-020\n"] {
        assert!(zpl.contains(command), "{command}");
    }
    let (too_fast, job) = cups.print(&label(58.0, 40.0), &["--speed", "14"]);
    assert!(too_fast.with_status(1).stderr.contains("speed") && job.is_empty());
    let (no_such_dots, job) = cups.print(&label(58.0, 40.0), &["--dpi", "360"]);
    assert!(no_such_dots.with_status(2).stderr.contains("203, 300, 600") && job.is_empty());
    let (sheets, job) = cups.print(&numbered_sheets(), &[]);
    assert!(sheets.with_status(1).stderr.contains("sheets of 210 × 297 mm") && job.is_empty());
}

#[test]
fn the_dymo_driver_gets_our_own_dots_or_nothing() {
    let cups = Cups::start("dymo", &[]);
    let (outcome, job) = cups.print(&label(36.0, 89.0), &[]);
    outcome.with_status(0);
    let (arrived, own) = (dymo_picture(&job), cups.own_picture("300"));
    assert!(ink(&arrived) == ink(&own));
    let ([left, top, ..], [own_left, own_top, ..]) = (ink_bounds(&arrived), ink_bounds(&own));
    assert_eq!([own_left - left, own_top - top], [8, 62], "the driver's margins are 2 and 14.9 points");

    let (unlisted, job) = cups.print(&numbered_roll(57.0, 32.0), &["--json"]);
    assert_eq!(unlisted.with_status(1).json_lines()[0]["findings"][0]["fault"], "wrong_paper");
    let (dark, dark_job) = cups.print(&label(36.0, 89.0), &["--darkness", "20"]);
    assert!(dark.with_status(1).stderr.contains("darkness") && job.is_empty() && dark_job.is_empty());
    let runs = cups.folder.run(&["runs", "list", "--json"]).json_lines().remove(0);
    assert_eq!(runs["runs"].as_array().unwrap().len(), 1, "what is stopped is no run");
}

#[test]
fn the_laserjet_driver_keeps_the_bars_whatever_the_queues_defaults() {
    let defaults = ["orientation-requested-default=4", "fit-to-page-default=true", "page-set-default=even"];
    let cups = Cups::start("laserjet", &[&defaults[..], &["mirror-default=true"]].concat());
    let bars = code39("A1", 0.34);
    let objects = [([15.0, 20.0, 40.0, 10.0], bars.as_str())];
    // At 150 dpi the driver's left margin of 18 points is 37.5 dots.
    for (sheets, dpi) in [(design(super::A4, &objects), "300"), (design(super::A4, &objects), "150")] {
        let (outcome, job) = cups.print(&sheets, &["--dpi", dpi]);
        assert!(!outcome.with_status(0).stderr.contains("The printer"));
        assert!(ink(&pcl_picture(&job)) == ink(&cups.own_picture(dpi)), "{dpi}");
    }
    let (envelope, job) = cups.print(&roll(110.0, 220.0, &objects), &[]);
    assert!(envelope.with_status(0).stderr.contains("usually takes sheets"));
    assert!(ink(&pcl_picture(&job)) == ink(&cups.own_picture("300")));
    let (label, job) = cups.print(&label(58.0, 40.0), &[]);
    assert!(label.with_status(1).stderr.contains("no paper of 58 × 40 mm") && job.is_empty());
}
