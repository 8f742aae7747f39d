//! The Design pane.

use std::process::Command;

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2};

use egui_kittest::kittest::NodeT;

use super::Window;
use crate::data::Table;
use crate::i18n::msg;
use crate::job::Progress;
use crate::job::output::{Destination, Job};
use crate::label::edit::Spot;
use crate::label::fixtures::{code39, design, filled};
use crate::label::{Colour, Kind, TextObject, file, templates};
use crate::run::Spec;
use crate::units::Length;

pub fn blank_label() -> Window {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Blank label");
    window
}

fn at(window: &mut Window, x: f64, y: f64) -> Pos2 {
    window.app().design.on_screen(Spot { x: Length::mm(x), y: Length::mm(y) })
}

fn drag_mm(window: &mut Window, from: (f64, f64), to: (f64, f64)) {
    let (from, to) = (at(window, from.0, from.1), at(window, to.0, to.1));
    window.drag(from, to);
}

/// Picks the tool, and drags out a frame with it.
pub fn draw(window: &mut Window, tool: &str, from: (f64, f64), to: (f64, f64)) {
    let button = format!("Add: {tool}");
    if window.texts().contains(&button) {
        window.control(&button).click();
    } else {
        window.click("Barcode");
        window.control(&format!("Choose: {tool}")).click();
    }
    window.settle();
    drag_mm(window, from, to);
}

#[test]
fn a_label_is_built_from_nothing_undone_redone_saved_and_reopened() {
    let mut window = blank_label();
    let start = window.design().clone();
    assert!(start.objects.is_empty());
    draw(&mut window, "Text", (5.0, 3.0), (40.0, 9.0));
    window.fill("Content", "Шайба 8");
    window.click("Bold");
    draw(&mut window, "PDF417", (5.0, 11.0), (45.0, 24.0));
    window.fill("Data", "PN-1");
    draw(&mut window, "Box", (47.0, 4.0), (53.0, 10.0));
    let text_before = window.design().objects[0].frame;
    let text = at(&mut window, 20.0, 6.0);
    window.click_at(text, Modifiers::NONE);
    drag_mm(&mut window, (20.0, 6.0), (24.0, 6.0));

    let built = window.design().clone();
    assert!(matches!(&built.objects[0].kind, Kind::Text(text) if text.content == "Шайба 8"));
    assert!(matches!(built.objects[1].kind, Kind::Symbol(_)) && built.objects.len() == 3);
    assert!(((built.objects[0].frame.x - text_before.x).as_mm() - 4.0).abs() < 1.1);

    let mut steps = 0;
    while window.editor().undo_name().is_some() {
        window.press(Modifiers::COMMAND, Key::Z);
        steps += 1;
        assert!(steps < 20);
    }
    assert_eq!(window.design(), &start);
    (0..steps).for_each(|_| window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z));
    assert_eq!(window.design(), &built);

    window.press(Modifiers::COMMAND, Key::S);
    let path = window.path("built.label");
    window.choose_file(&path);
    assert_eq!(file::open(&path).unwrap(), built);
    assert_eq!(window.another(Some(path)).design(), &built);
}

#[test]
fn the_gap_of_an_empty_line_is_closed_by_an_option_of_the_text() {
    let mut window = blank_label();
    draw(&mut window, "Text", (5.0, 3.0), (40.0, 24.0));
    let row = Table::from_rows(["part", "name", "lot"], [["PN-1", "", "L1"]]).unwrap();
    window.editor().edit(msg!("window-data"), |design| design.sample = row);
    window.fill("Content", "{part}\n{lot}");
    let two_lines = window.app().design.preview().label.page.clone();
    window.fill("Content", "{part}\n{name}\n{lot}");
    let was_closed = window.app().design.preview().label.page == two_lines;
    window.click("Close up empty lines");
    assert_ne!(window.app().design.preview().label.page == two_lines, was_closed);
}

#[cfg(target_os = "linux")]
#[test]
fn the_preview_of_every_template_agrees_with_its_pdf_as_poppler_draws_it() {
    /// The side, in pixels, of the squares whose mean greys are compared.
    const SQUARE: usize = 8;
    /// Of Poppler's picture, at 1270 dpi.
    const PIXELS_PER_MM: f64 = 50.0;
    for template in templates::all() {
        let mut window = Window::new();
        let mut design = template.design();
        design.table = None;
        window.editor().replace(design.clone());
        window.settle();
        let (shown, view) = window.app().design.ink().shown().unwrap();

        let (pdf, picture) = (window.path("a.pdf"), window.path("a.pgm"));
        let job = Job::new("a", Spec::new(&design, &design.sample), Destination::file(&pdf));
        job.run(window.workspace().home(), &Progress::default()).unwrap();
        let mut poppler = Command::new("pdftoppm");
        poppler.args(["-gray", "-singlefile", "-r", "1270"]).arg(&pdf).arg(window.path("a"));
        let slot = design.stock.slot(0);
        let fine = |length: Length| (length.as_mm() * PIXELS_PER_MM).ceil().to_string();
        poppler.args(["-W", &fine(slot.x + slot.width), "-H", &fine(slot.y + slot.height)]);
        assert!(poppler.status().unwrap().success());
        let page = image::open(picture).unwrap();
        let label = page.crop_imm(
            (slot.x.as_mm() * PIXELS_PER_MM) as u32,
            (slot.y.as_mm() * PIXELS_PER_MM) as u32,
            u32::MAX,
            u32::MAX,
        );
        // The canvas shows a label upright that is printed on its side.
        let is_on_its_side = (label.width() > label.height()) != (view.width > view.height);
        let printed = if is_on_its_side { label.rotate270() } else { label }.into_luma8();

        let printed_at = |x: f64, y: f64| {
            let x = view.left.as_mm() + x / view.pixels_per_mm;
            let y = view.top.as_mm() + y / view.pixels_per_mm;
            printed
                .get_pixel_checked((x * PIXELS_PER_MM) as u32, (y * PIXELS_PER_MM) as u32)
                .map_or(255.0, |grey| f64::from(grey[0]))
        };
        let difference = |(x, y): (usize, usize)| {
            let samples = (0..9).map(|i| {
                printed_at(x as f64 + f64::from(i % 3) / 3.0 + 0.17, y as f64 + f64::from(i / 3) / 3.0 + 0.17)
            });
            f64::from(shown[(x, y)].intensity()) * 255.0 - samples.sum::<f64>() / 9.0
        };
        let mut worst = 0.0_f64;
        for (left, top) in (0..view.width / SQUARE).flat_map(|x| (0..view.height / SQUARE).map(move |y| (x, y))) {
            let pixels = (0..SQUARE * SQUARE).map(|i| (left * SQUARE + i % SQUARE, top * SQUARE + i / SQUARE));
            worst = worst.max(pixels.map(difference).sum::<f64>().abs() / (SQUARE * SQUARE) as f64);
        }
        assert!(shown.pixels().iter().any(|pixel| pixel.r() < 50), "{}", template.name);
        assert!(worst < 32.0, "{}: a square differs by {worst} of 255", template.name);
    }
}

fn with_all_selected(kinds: impl IntoIterator<Item = Kind>) -> Window {
    let mut window = Window::new();
    let frames = (0..).map(|place| [2.0, 2.0 + 12.0 * f64::from(place), 60.0 + f64::from(place), 11.0]);
    window.editor().replace(design(kinds.into_iter().zip(frames)));
    let all: Vec<_> = window.design().objects.iter().map(|object| object.id).collect();
    window.editor().select(all);
    window.settle();
    window
}

fn kinds(window: &Window) -> Vec<Kind> {
    window.design().objects.iter().map(|object| object.kind.clone()).collect()
}

#[test]
fn texts_that_differ_show_as_mixed_and_the_first_ones_value_can_be_given_to_all() {
    let first = TextObject { bold: true, wrap: true, ..TextObject::new("A") };
    let other =
        |points| TextObject { points, colour: Colour::rgb(0, 0, 90), line_spacing: 2.0, ..TextObject::new("A") };
    let serif = TextObject { font: "DejaVu Serif".into(), ..other(26.0) };
    let mut window = with_all_selected([first.clone(), other(7.0), serif].map(Kind::Text));
    assert_eq!(window.control("Font size").accesskit_node().value().unwrap_or_default(), "");
    assert!(window.shows("Mixed") && !window.editor().is_modified());
    window.fill("Font size", "10");
    window.fill("Line spacing", "1");
    window.fill("Width", "60");
    for name in ["Bold", "Wrap long lines", "Colour", "Black", "Font", "DejaVu Sans"] {
        window.click(name);
    }
    assert_eq!(kinds(&window), vec![Kind::Text(first); 3]);
    assert!(window.design().objects.iter().all(|object| object.frame.width == Length::mm(60.0)));
}

#[test]
fn symbols_and_shapes_take_one_value_too() {
    let mut window =
        with_all_selected([code39("A", 0.25), code39("A", None), filled(Colour::BLACK), filled(Colour::WHITE)]);
    window.fill(&crate::i18n::tr!("options-module"), "0.25");
    window.click("Fill");
    window.click("Black");
    assert_eq!(kinds(&window), [code39("A", 0.25), code39("A", 0.25), filled(Colour::BLACK), filled(Colour::BLACK)]);
}

#[test]
fn escape_closes_the_menu_of_the_canvas_and_leaves_the_selection() {
    let mut window = with_all_selected([filled(Colour::BLACK)]);
    let pos = at(&mut window, 20.0, 6.0);
    window.harness.hover_at(pos);
    for pressed in [true, false] {
        let button = PointerButton::Secondary;
        window.harness.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }
    window.settle();
    assert!(window.shows("Paste"));
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.shows("Paste") && window.editor().selection().len() == 1);
}

#[test]
fn a_drag_follows_the_pointer_frame_by_frame_and_is_one_undo_step() {
    let mut window = with_all_selected([filled(Colour::BLACK)]);
    let (start, from) = (window.design().clone(), at(&mut window, 20.0, 6.0));
    window.harness.hover_at(from);
    window.harness.drag_at(from);
    window.settle();
    for down in [9.0, 12.0] {
        let (before, to) = (window.design().objects[0].frame, at(&mut window, 20.0, down));
        window.harness.input_mut().events.push(Event::PointerMoved(to));
        window.harness.step();
        assert!(window.design().objects[0].frame.y > before.y);
    }
    let to = at(&mut window, 20.0, 12.0);
    window.harness.drop_at(to);
    window.settle();
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.design(), &start);
}
