//! Each printer's grade over time, above the list of runs.

use eframe::egui::{Align2, Color32, FontId, Label, Rect, Role, Sense, Shape, Ui, WidgetInfo, pos2, vec2};
use jiff::civil::Date;

use crate::app::theme::{bold, palette};
use crate::app::widgets::{Task, Tone, banner, card, folded, hint, toned};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::job::trend::{PrinterTrend, Series, Trends};
use crate::store::Home;

const PLOT_HEIGHT: f32 = 130.0;
/// More cannot be told apart in so small a plot.
const MOST_SERIES: usize = 3;

#[derive(Default)]
pub struct TrendPanel {
    trends: Option<Result<Trends, Failure>>,
    reading: Option<Task<Trends>>,
}

impl TrendPanel {
    pub fn read_again(&mut self, ui: &Ui, home: &Home) {
        let home = home.clone();
        self.reading = Some(Task::spawn(ui.ctx(), move |progress| Trends::read(&home, progress)));
    }

    /// A printer with a warning is always on show.
    pub fn ui(&mut self, ui: &mut Ui) {
        self.trends = Task::finished(&mut self.reading).or(self.trends.take());
        let trends = match &self.trends {
            None => return,
            Some(Err(failure)) => return banner(ui, Tone::Bad, failure.to_string()),
            Some(Ok(trends)) => trends,
        };
        let (warned, others): (Vec<_>, Vec<_>) = trends.printers.iter().partition(|trend| trend.warns());
        warned.into_iter().for_each(|trend| printer_ui(ui, trend));
        if !others.is_empty() || trends.remark().is_some() {
            folded(ui, tr!("trend-title"), |ui| {
                others.into_iter().for_each(|trend| printer_ui(ui, trend));
                trends.remark().iter().for_each(|remark| drop(hint(ui, remark.to_string())));
            });
        }
    }
}

fn printer_ui(ui: &mut Ui, trend: &PrinterTrend) {
    card(ui, |ui| {
        ui.add(Label::new(bold(visible(&trend.printer))).truncate());
        trend.warnings().for_each(|warning| drop(toned(ui, Tone::Warning, warning.to_string())));
        hint(ui, trend.verdict().to_string());
        let colours = palette(ui);
        let graded = trend.series.iter().filter(|series| !series.days.is_empty());
        let colours: [_; MOST_SERIES] = [colours.accent, colours.warning, colours.weak_text];
        let shown: Vec<_> = graded.zip(colours).collect();
        plot_ui(ui, &trend.printer, &shown);
        for (series, colour) in shown {
            ui.horizontal(|ui| {
                let (swatch, _) = ui.allocate_exact_size(vec2(14.0, 14.0), Sense::hover());
                ui.painter().circle_filled(swatch.center(), 4.0, colour);
                ui.add(Label::new(visible(&series.design)).truncate());
            });
        }
    });
}

fn plot_ui(ui: &mut Ui, printer: &str, shown: &[(&Series, Color32)]) {
    let days = || shown.iter().flat_map(|(series, _)| &series.days);
    let Some((first, last)) = days().map(|day| day.date).min().zip(days().map(|day| day.date).max()) else { return };
    let (area, response) = ui.allocate_exact_size(vec2(ui.available_width(), PLOT_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, tr!("trend-plot", printer = printer)));
    let frame = Rect::from_min_max(area.min + vec2(16.0, 8.0), area.max - vec2(6.0, 20.0));
    let (painter, colours, font) = (ui.painter_at(area), palette(ui), FontId::proportional(11.5));
    let hours = |date: Date| date.duration_since(first).as_hours() as f32;
    let x =
        |date| if first == last { frame.center().x } else { frame.left() + frame.width() * hours(date) / hours(last) };
    let y = |grade: f64| frame.bottom() - frame.height() * grade as f32 / 4.0;
    for grade in 0..=4u8 {
        let level = y(grade.into());
        painter.hline(frame.x_range(), level, (1.0, colours.line));
        painter.text(pos2(frame.left() - 7.0, level), Align2::RIGHT_CENTER, grade, font.clone(), colours.weak_text);
    }
    for (date, side, corner) in
        [(first, Align2::LEFT_TOP, frame.left_bottom()), (last, Align2::RIGHT_TOP, frame.right_bottom())]
    {
        painter.text(corner + vec2(0.0, 4.0), side, date, font.clone(), colours.weak_text);
    }
    for &(series, colour) in shown.iter().rev() {
        let points: Vec<_> = series.days.iter().map(|day| pos2(x(day.date), y(day.level.grade.value()))).collect();
        painter.extend(points.windows(2).map(|pair| Shape::line_segment([pair[0], pair[1]], (1.0, colour))));
        let radius = if points.len() > 60 { 1.2 } else { 2.5 };
        painter.extend(points.iter().map(|&point| Shape::circle_filled(point, radius, colour)));
    }
    let Some(pointer) = response.hover_pos() else { return };
    if let Some(day) = days().min_by_key(|day| pointer.distance(pos2(x(day.date), y(day.level.grade.value()))) as u32) {
        let (date, grade) = (day.date.to_string(), day.level.grade.to_string());
        response.on_hover_text_at_pointer(tr!("trend-day", date = date, grade = grade, runs = day.runs));
    }
}
