//! Choosing the module: the whole number of dots nearest to what was asked that still fits the frame.

use std::sync::Arc;

use super::bars::Grid;
use crate::i18n::{msg, visible};
use crate::label::SymbolObject;
use crate::layout::frame::Frame;
use crate::layout::text::tenths;
use crate::layout::{Fault, Finding};
use crate::symbology::{EncodeError, Encoder, Fit, Symbol};
use crate::text::{Font, Line, Style, shape};
use crate::units::{DotRect, Dots, Length, Size};

/// 6.5 mil, about the finest that ordinary scanners resolve; two dots at 300 dpi just pass.
const FINEST_MODULE: Length = Length::mm(0.165);
/// One dot to the module leaves no room for the spread of ink, unless the dot itself is this large.
const SOUND_SINGLE_DOT: Length = Length::mm(0.25);
/// A figure typed to two places, such as 0.13 mm for a dot of 0.125, means that dot and not the next.
const TYPED_SLACK: Length = Length::mm(0.0051);
pub const WIDEST_AUTOMATIC_MODULE: Length = Length::mm(1.5);
/// Bars lower than this cannot be aimed at, and do not count as fitting.
const LOWEST_BARS: Length = Length::mm(2.0);
/// Automatic printed text is this many modules to the em, within these sizes.
const CAPTION_MODULES: f64 = 10.0;
const CAPTION_SIZES: (Length, Length) = (Length::points(6.0), Length::points(14.0));
/// In ems below the bars: the printed text's baseline, and the end of its descenders.
const CAPTION_BASELINE: f64 = 0.95;
const CAPTION_DEPTH: f64 = 1.17;

pub struct Fitter<'a> {
    pub object: &'a SymbolObject,
    pub encoder: &'a Encoder,
    pub frame: Frame<'a>,
}

/// A symbol at one module, with its bars' corner at the origin.
pub struct Geometry {
    pub symbol: Symbol,
    pub grid: Grid,
    pub bars: DotRect,
    /// On each side, across and down.
    pub quiet: (i32, i32),
    pub caption: Option<Caption>,
}

/// The text under a linear symbol.
pub struct Caption {
    pub line: Arc<Line>,
    pub size: Length,
    /// Below the bars.
    pub baseline: Length,
    pub height: i32,
}

impl Geometry {
    /// Width and height of all of it.
    pub fn extent(&self) -> (i32, i32) {
        let whole = self.bars.grown(self.quiet.0, self.quiet.1);
        (whole.width, whole.height + self.caption.as_ref().map_or(0, |caption| caption.height))
    }
}

impl Fitter<'_> {
    /// A symbol that fits at no module is still given, at the size asked for, with an error among the findings.
    pub fn fitted(&self, segment: usize) -> Result<(Geometry, Vec<Finding>), Finding> {
        let across = self.frame.resolution.across;
        let finest = self.finest();
        let asked = self.object.module.map(|module| across.nearest_dots(module).max(Dots(1)));
        let widest = asked.unwrap_or_else(|| across.dots_within(WIDEST_AUTOMATIC_MODULE).max(finest));
        let narrowest = finest.min(widest);
        let Some(geometry) = self.widest_fitting(segment, narrowest, widest) else {
            return self.overflowing(segment, narrowest);
        };
        let module = geometry.grid.module;
        let mut findings = Vec::from_iter(self.too_fine(geometry.grid));
        if let Some(asked) = self.object.module.filter(|asked| module < across.dots_within(*asked)) {
            let problem = msg!("layout-module-reduced", asked = asked, module = across.length(module));
            findings.push(Finding::warning(Fault::ModuleReduced, problem).with_remedy(msg!("layout-remedy-reduced")));
        }
        Ok((geometry, findings))
    }

    /// The narrowest module that is chosen unasked.
    pub fn finest(&self) -> Dots {
        let across = self.frame.resolution.across;
        let dots = if across.length(Dots(1)) >= SOUND_SINGLE_DOT { 1 } else { 2 };
        Dots(across.dots_covering(FINEST_MODULE).0.max(dots).max(2 * self.reduction().0.abs()))
    }

    /// Annex S rounds up, as too little reduction closes the spaces.
    fn reduction(&self) -> Dots {
        let (across, reduction) = (self.frame.resolution.across, self.frame.bar_reduction);
        let dots = across.dots_covering(reduction.abs() - TYPED_SLACK).0.max(0);
        Dots(if reduction < Length::ZERO { -dots } else { dots })
    }

    fn widest_fitting(&self, segment: usize, narrowest: Dots, widest: Dots) -> Option<Geometry> {
        // Asking is cheap and building is not. The answer is in exact modules, so rounding may still cost a step.
        let (mut fitting, mut too_wide) = (narrowest.0, widest.0 + 1);
        let mut trial = widest.0;
        while fitting + 1 < too_wide {
            *(if self.encoder.check_fit(self.room(Dots(trial))).is_ok() { &mut fitting } else { &mut too_wide }) =
                trial;
            trial = fitting.midpoint(too_wide);
        }
        // Rounding a wide element down can also gain one.
        let linear = self.object.options.symbology().is_linear();
        let first = if linear { (fitting + 1).min(widest.0) } else { fitting };
        (narrowest.0..=first).rev().find_map(|module| self.within_frame(segment, Dots(module)))
    }

    /// The frame in modules.
    fn room(&self, module: Dots) -> Fit {
        let frame = self.frame;
        let module_down = frame.resolution.down.dots(frame.resolution.across.length(module));
        let (width, height) = (f64::from(frame.dots.width), f64::from(frame.dots.height));
        Fit { width: width / f64::from(module.0), height: height / module_down }
    }

    fn within_frame(&self, segment: usize, module: Dots) -> Option<Geometry> {
        let DotRect { width, height, .. } = self.frame.dots;
        let mut room = (!self.object.options.symbology().is_linear()).then(|| self.room(module));
        // Rows rounded to whole dots may come out taller than asked. One more try allows for that.
        for _ in 0..2 {
            let geometry = self.geometry(self.encoder.symbol(segment, room).ok()?, module);
            let extent = geometry.extent();
            if extent.0 <= width && extent.1 <= height {
                return Some(geometry);
            }
            let exact = geometry.symbol.row_height()? * geometry.symbol.row_count() as f64;
            let exact = exact + 2.0 * geometry.symbol.quiet_zone().vertical;
            room.as_mut()?.height = exact * f64::from(height) / f64::from(extent.1);
        }
        None
    }

    pub fn geometry(&self, symbol: Symbol, module: Dots) -> Geometry {
        let (across, down) = (self.frame.resolution.across, self.frame.resolution.down);
        let (grid, module) = (Grid { module, reduction: self.reduction() }, across.length(module));
        let (width, zone) = (grid.width(&symbol), symbol.quiet_zone());
        let quiet = (across.dots_covering(module * zone.horizontal).0, down.dots_covering(module * zone.vertical).0);
        let caption = symbol.printed_text().map(|text| self.caption(text, module, across.length(Dots(width))));
        let height = match symbol.row_height() {
            Some(modules) => down.dots_covering(module * modules).0.max(1) * symbol.row_count() as i32,
            None => {
                let free = self.frame.dots.height - caption.as_ref().map_or(0, |caption| caption.height);
                free.max(down.dots_covering(LOWEST_BARS).0)
            }
        };
        Geometry { symbol, grid, bars: DotRect::new(0, 0, width, height), quiet, caption }
    }

    fn caption(&self, text: &str, module: Length, bars_width: Length) -> Caption {
        let line = shape(Font::mono(Style::REGULAR), &visible(text));
        let automatic =
            (module * CAPTION_MODULES).min(CAPTION_SIZES.1).min(self.frame.size.height / 4.0).max(CAPTION_SIZES.0);
        let size = self.object.text_points.map_or(automatic, Length::points).min(bars_width / f64::from(line.width));
        let height = self.frame.resolution.down.dots_covering(size * CAPTION_DEPTH).0;
        Caption { line, size, baseline: size * CAPTION_BASELINE, height }
    }

    fn overflowing(&self, segment: usize, module: Dots) -> Result<(Geometry, Vec<Finding>), Finding> {
        let nearest = match self.encoder.check_fit(self.room(module)) {
            Err(EncodeError::DoesNotFit { needed }) => Some(needed),
            _ => Some(self.room(module)),
        };
        let symbol = self.encoder.symbol(segment, nearest).or_else(|_| self.encoder.symbol(segment, None))?;
        let geometry = self.geometry(symbol, module);
        let (needed, frame) = (self.measure(geometry.extent()), self.frame.size);
        let problem = msg!(
            "layout-does-not-fit",
            width = tenths(needed.width),
            height = tenths(needed.height),
            module = self.frame.resolution.across.length(module),
            frame_width = frame.width,
            frame_height = frame.height
        );
        Ok((geometry, vec![Finding::error(Fault::DoesNotFit, problem).with_remedy(msg!("layout-remedy-does-not-fit"))]))
    }

    pub fn measure(&self, (width, height): (i32, i32)) -> Size {
        self.frame.resolution.measure(DotRect::new(0, 0, width, height)).size()
    }

    fn too_fine(&self, grid: Grid) -> Option<Finding> {
        let across = self.frame.resolution.across;
        let (module, finest) = (across.length(grid.module), across.length(self.finest()));
        let finding = if grid.module.0 <= grid.reduction.0.abs() {
            let problem =
                msg!("layout-reduction-too-large", module = module, reduction = across.length(grid.reduction).abs());
            Finding::error(Fault::ModuleTooFine, problem)
        } else if grid.module == Dots(1) && module < SOUND_SINGLE_DOT {
            Finding::error(Fault::ModuleTooFine, msg!("layout-module-one-dot", module = module, dpi = across.nominal()))
        } else if let Some(least) = self.frame.target.smallest_module.filter(|least| module + TYPED_SLACK < *least) {
            let problem = msg!("layout-module-below-printer", module = module, least = least);
            let remedy = msg!("layout-remedy-too-fine", finest = least);
            return Some(Finding::warning(Fault::ModuleTooFine, problem).with_remedy(remedy));
        } else if module < FINEST_MODULE {
            Finding::warning(Fault::ModuleTooFine, msg!("layout-module-fine", module = module))
        } else {
            return None;
        };
        Some(finding.with_remedy(msg!("layout-remedy-too-fine", finest = finest)))
    }
}
