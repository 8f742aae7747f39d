//! Printing to servers of our own on loopback, and reading back what arrived.

mod delivery;
#[cfg(target_os = "linux")]
mod drivers;
#[cfg(target_os = "linux")]
mod passwords;

use std::fs;
use std::io::Read;
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;

use image::GrayImage;

use crate::designs::{BLACK_BOX, code39, design, part_symbols, roll, with_parts};
use crate::pictures::{ink_bounds, parts_label, read_independently, render};
use crate::support::{Sandbox, wait_until};

const A4: &str = "kind = \"sheet\"\npage = { width = 210.0, height = 297.0 }\nlabel = { width = 70.0, height = 37.0 }
columns = 3\nrows = 8\nleft = 0.0\ntop = 0.5\npitch_across = 70.0\npitch_down = 37.0";
const SERIAL_PLACE: [f64; 4] = [2.0, 6.0, 53.0, 18.0];

fn with_counter(design: &str) -> String {
    let counter = "[[counter]]\nname = \"n\"\nstart = 1\nstep = 1\nwidth = 6\ncarry_on = true\nper = \"label\"\n";
    design.replacen("[[object]]", &format!("{counter}[[object]]"), 1)
}

fn numbered_roll(width: f64, height: f64) -> String {
    with_counter(&roll(width, height, &[(SERIAL_PLACE, &code39("S{n}", 0.25))]))
}

fn numbered_sheets() -> String {
    with_counter(&design(A4, &[(SERIAL_PLACE, &code39("S{n}", 0.25))]))
}

/// CUPS's own IPP Everywhere printer, which keeps each job's file.
struct IppPrinter {
    address: String,
    folder: Sandbox,
    processes: Vec<Child>,
}

impl IppPrinter {
    fn start(flags: &[&str], attributes: &str) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut printer =
            Self { address: format!("ipp://localhost:{port}/ipp/print"), folder: Sandbox::new(), processes: vec![] };
        let folder = &printer.folder;
        let bus = format!("unix:path={}", folder.path("bus").display());
        fs::create_dir(folder.path("spool")).unwrap();
        folder.write("attributes", attributes);
        // It will not start without a message bus, so it gets a private one.
        let mut daemon = folder.command("dbus-daemon");
        daemon.args(["--session", "--nofork", "--address", &bus]).stderr(Stdio::null());
        printer.processes.push(daemon.spawn().unwrap());
        wait_until(|| folder.path("bus").exists());
        let path = format!("{}:/usr/sbin", std::env::var("PATH").unwrap());
        let mut server = folder.command("ippeveprinter");
        server.env("PATH", path).env("DBUS_SYSTEM_BUS_ADDRESS", &bus).stderr(Stdio::null());
        server.args(["-r", "off", "-n", "localhost", "-p", &port.to_string(), "-d", "spool", "-k", "-c", "/bin/true"]);
        printer.processes.push(server.args(flags).arg("Test").spawn().unwrap());
        wait_until(|| TcpStream::connect(("localhost", port)).is_ok());
        printer
    }

    fn job(&self, extension: &str) -> Vec<u8> {
        let mut files = self.folder.path("spool").read_dir().unwrap().map(|entry| entry.unwrap().path());
        fs::read(files.find(|file| file.extension().is_some_and(|found| found == extension)).unwrap()).unwrap()
    }
}

impl Drop for IppPrinter {
    fn drop(&mut self) {
        for process in &mut self.processes {
            process.kill().and_then(|()| process.wait()).ok();
        }
    }
}

/// The first page of a PWG raster file (PWG 5102.4), and its resolution.
fn raster_page(file: &[u8]) -> (GrayImage, u32) {
    let (header, mut data) = file.strip_prefix(b"RaS2").unwrap().split_at(1796);
    let field = |at: usize| u32::from_be_bytes(header[at..at + 4].try_into().unwrap());
    let (dpi, width, height, bits, line_bytes, space) =
        (field(276), field(372), field(376), field(388), field(392), field(400));
    let mut pixels = Vec::new();
    while pixels.len() < (width * height) as usize {
        let (repeats, mut line) = (data.split_off_first().unwrap(), Vec::new());
        while line.len() < line_bytes as usize {
            match usize::from(*data.split_off_first().unwrap()) {
                count @ ..128 => line.extend(std::iter::repeat_n(data.split_off_first().unwrap(), count + 1)),
                count => line.extend(data.split_off(..257 - count).unwrap()),
            }
        }
        let level = |x: usize| if bits == 1 { (line[x / 8] >> (7 - x % 8) & 1) * 255 } else { line[x] };
        let counts_ink = space == 3;
        let row: Vec<u8> = (0..width as usize).map(|x| if counts_ink { 255 - level(x) } else { level(x) }).collect();
        pixels.extend(row.repeat(usize::from(*repeats) + 1));
    }
    (GrayImage::from_raw(width, height, pixels).unwrap(), dpi)
}

/// A graphic in hexadecimal with Zebra's repeat counts.
fn zpl_picture(row_bytes: usize, data: &str) -> GrayImage {
    let (row_digits, mut digits, mut count) = (2 * row_bytes, Vec::<u32>::new(), 0);
    for sign in data.chars() {
        let row_end = (digits.len() / row_digits + 1) * row_digits;
        match sign {
            'G'..='Y' => count += sign as usize - 'F' as usize,
            'g'..='z' => count += 20 * (sign as usize - 'f' as usize),
            ',' => digits.resize(row_end, 0),
            '!' => digits.resize(row_end, 15),
            ':' => digits.extend_from_within(digits.len() - row_digits..),
            '\n' | '\r' => {}
            _ => digits.extend(std::iter::repeat_n(sign.to_digit(16).unwrap(), std::mem::take(&mut count).max(1))),
        }
    }
    let levels = digits.iter().flat_map(|digit| [8, 4, 2, 1].map(|bit| if digit & bit == 0 { 255 } else { 0 }));
    GrayImage::from_raw(8 * row_bytes as u32, (digits.len() / row_digits) as u32, levels.collect()).unwrap()
}

/// The graphic fields of the first label of a ZPL file.
fn zpl_label(zpl: &str) -> GrayImage {
    let number = |command: &str, place: usize, text: &str| -> usize {
        text.split_once(command).unwrap().1.split([',', '^', '\n']).nth(place).unwrap().parse().unwrap()
    };
    let label = zpl.split("^XZ").find(|label| label.contains("^GFA")).unwrap();
    let mut picture = crate::pictures::blank(number("^PW", 0, zpl) as u32, number("^LL", 0, zpl) as u32);
    for field in label.split("^FS").filter(|field| field.contains("^GFA")) {
        let data = field.split_once("^GFA,").unwrap().1.splitn(4, ',').last().unwrap();
        let [left, top] = [0, 1].map(|place| number("^FO", place, field) as i64);
        image::imageops::replace(&mut picture, &zpl_picture(number("^GFA,", 2, field), data), left, top);
    }
    picture
}

#[cfg(target_os = "linux")]
#[test]
fn labels_arrive_at_an_ipp_printer_as_pdf() {
    let (sandbox, printer) = (with_parts(3), IppPrinter::start(&["-f", "application/pdf,image/pwg-raster"], ""));
    sandbox.run(&["print", "parts.label", "--printer", &printer.address]).with_status(0);
    sandbox.write("arrived.pdf", printer.job("pdf"));
    let page = &render(&sandbox, "arrived.pdf", 300)[0];
    (0..3).for_each(|row| assert_eq!(read_independently(&parts_label(page, row, 300)), part_symbols(row)));
    let run = &sandbox.run(&["runs", "list", "--json"]).json_lines()[0]["runs"][0];
    assert_eq!((run["labels"].as_u64(), run["state"].as_str()), (Some(3), Some("done")));
}

#[cfg(target_os = "linux")]
#[test]
fn labels_arrive_as_raster_at_a_printer_that_takes_no_pdf() {
    let (sandbox, printer) = (with_parts(3), IppPrinter::start(&["-f", "image/pwg-raster"], ""));
    sandbox.run(&["print", "parts.label", "--printer", &printer.address]).with_status(0);
    let (page, dpi) = raster_page(&printer.job("pwg"));
    (0..3).for_each(|row| assert_eq!(read_independently(&parts_label(&page, row, dpi)), part_symbols(row)));
}

#[cfg(target_os = "linux")]
#[test]
fn paper_that_an_office_printer_lacks_or_has_not_loaded_is_a_finding() {
    let (sandbox, printer) = (with_parts(1), IppPrinter::start(&["-f", "application/pdf"], ""));
    sandbox.write("roll.label", numbered_roll(58.0, 40.0));
    // It lists A4, and has Letter loaded.
    for (design, status, severity) in [("roll.label", 1, "error"), ("parts.label", 0, "warning")] {
        let report = sandbox.run(&["check", design, "--printer", &printer.address, "--json"]).with_status(status);
        let finding = &report.json_lines()[0]["findings"][0];
        assert_eq!([&finding["fault"], &finding["severity"]], ["wrong_paper", severity]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_printers_margins_do_not_move_the_label() {
    let margins = ["left", "right", "top", "bottom"].map(|side| format!("MEMBER integer media-{side}-margin 500"));
    let media = format!(
        "{{ MEMBER collection media-size {{ MEMBER integer x-dimension 3600 MEMBER integer y-dimension 8900 }} {} }}",
        margins.join(" ")
    );
    let supported =
        ["left", "right", "top", "bottom"].map(|side| format!("ATTR integer media-{side}-margin-supported 500"));
    let attributes = format!(
        "ATTR mimeMediaType document-format-supported image/pwg-raster
        ATTR resolution printer-resolution-supported 300dpi\nATTR resolution printer-resolution-default 300dpi
        ATTR resolution pwg-raster-document-resolution-supported 300dpi
        ATTR keyword pwg-raster-document-type-supported black_1,sgray_8
        ATTR keyword media-supported oe_address_36x89mm\nATTR keyword print-scaling-supported none,fit
        ATTR keyword media-col-supported media-size,media-left-margin,media-right-margin,media-top-margin,media-bottom-margin
        ATTR collection media-size-supported {{ MEMBER integer x-dimension 3600 MEMBER integer y-dimension 8900 }}
        ATTR collection media-col-database {media}\nATTR collection media-col-default {media}\n{}\n",
        supported.join("\n")
    );
    let (sandbox, printer) = (Sandbox::new(), IppPrinter::start(&["-a", "attributes"], &attributes));
    let cross = [([7.0, 9.75, 6.0, 0.5], BLACK_BOX), ([9.75, 7.0, 0.5, 6.0], BLACK_BOX)];
    sandbox.write("a.label", roll(36.0, 89.0, &cross));
    sandbox.run(&["print", "a.label", "--printer", &printer.address]).with_status(0);
    let (page, dpi) = raster_page(&printer.job("pwg"));
    let [left, top, width, height] = ink_bounds(&page).map(|dots| f64::from(dots) * 25.4 / f64::from(dpi));
    assert_eq!((page.dimensions(), dpi), ((425, 1051), 300));
    assert!((left + width / 2.0 - 10.0).abs() < 0.1 && (top + height / 2.0 - 10.0).abs() < 0.1, "{left} {top}");
}

#[test]
fn labels_arrive_at_a_socket_as_zpl() {
    let (sandbox, listener) = (with_parts(3), TcpListener::bind("127.0.0.1:0").unwrap());
    let address = format!("socket://{}", listener.local_addr().unwrap());
    let printer = std::thread::spawn(move || {
        let mut jobs = listener.incoming().map(|connection| std::io::read_to_string(connection.unwrap()).unwrap());
        jobs.find(|job| !job.is_empty()).unwrap()
    });
    sandbox.run(&["print", "parts.label", "--printer", &address]).with_status(0);
    let page = zpl_label(&printer.join().unwrap());
    (0..3).for_each(|row| assert_eq!(read_independently(&parts_label(&page, row, 203)), part_symbols(row)));
}

#[test]
fn a_printer_that_stalls_ends_in_a_message() {
    let (sandbox, listener) = (with_parts(1), TcpListener::bind("127.0.0.1:0").unwrap());
    let address = format!("ipp://{}/ipp/print", listener.local_addr().unwrap());
    let printer = std::thread::spawn(move || {
        let (mut connection, _) = listener.accept().unwrap();
        connection.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        connection.read_to_end(&mut Vec::new()).is_ok()
    });
    let stalled = sandbox.run(&["print", "parts.label", "--printer", &address, "--timeout", "1"]).with_status(3);
    assert!(stalled.stderr.contains("127.0.0.1"), "{stalled:?}");
    assert!(printer.join().unwrap(), "it hangs up");
}
