//! Reads one symbol character, and measures how far it lies from where it was expected.

use fearless_simd::{Level, Simd, dispatch};

use super::optics::{MODULES, Profile, normal_share};
use super::templates::{Match, Templates, modules};
use crate::geometry::Point;
use crate::scan::row::Row;
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::symbology::pdf417::Cluster;

/// A blurred border between rows is about this many sigmas wide...
const BORDER_SIGMAS: f32 = 2.5;
/// ...but never narrower than sampling makes it, nor as wide as a row.
const BORDER_ROWS: (f32, f32) = (0.12, 0.9);
/// Smaller corrections than these would not change which pattern matches.
const SETTLED_MODULES: f32 = 0.2;
const SETTLED_ROWS: f32 = 0.12;
/// A pattern that explains so little says nothing of where the character lies.
const HOPELESS_MISMATCH: f32 = 0.6;
/// A row is tall if blur reaches less than this share of it and it covers this many pixels...
const CLEAN_BLUR_ROWS: f32 = 0.2;
const TALL_ROW_PIXELS: f32 = 5.0;
/// ...and then lines this far above and below its middle are still clear of the next rows.
const SIDE_LINE_ROWS: f32 = 0.2;
/// Taking out more of the next rows than this adds more noise than it removes.
const MOST_LEAK: f32 = 0.15;
/// Holds back a shift for which the profile has few edges, or for which the rows hardly differ.
const DAMPING_ALONG: f32 = 0.03;
const DAMPING_DOWN: f32 = 0.1;
/// A little less than the whole correction is made, so that it does not overshoot.
const STEP_SHARE: f32 = 0.85;
/// In modules or border widths. Beyond it the slope of an edge no longer tells the distance.
const LONGEST_SHIFT: f32 = 0.7;

/// Where a symbol character lies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    /// The ends of its middle line, at its own leading edge and at the next character's.
    pub left: Point,
    pub right: Point,
    /// From one row to the next.
    pub down: Point,
}

impl Span {
    /// One module along the row.
    pub fn module(&self) -> Point {
        (self.right - self.left) * (1.0 / MODULES as f32)
    }

    pub fn centre(&self) -> Point {
        self.left.lerp(self.right, 0.5)
    }

    /// In modules.
    pub fn row_height(&self) -> f32 {
        self.down.length() / self.module().length()
    }

    pub fn moved(&self, by: Point) -> Self {
        Self { left: self.left + by, right: self.right + by, down: self.down }
    }
}

/// A view of the picture in which bars are dark.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub view: LayerSampler<'a>,
    pub inverted: bool,
}

#[derive(Clone, Copy)]
pub struct Character {
    /// As measured.
    pub span: Span,
    /// Of unit length.
    pub profile: Profile,
    /// The length that the profile had.
    pub contrast: f32,
    pub best: Match,
}

impl Sampler<'_> {
    /// Along the character, `rows` below its middle.
    #[inline(always)]
    fn light<S: Simd>(&self, simd: S, span: &Span, rows: f32) -> Row<S> {
        let step = (span.right - span.left) * (1.0 / BATCH as f32);
        let mut light = [0.0; BATCH];
        self.view.line(span.left + span.down * rows + step * 0.5, step, &mut light);
        Row::new(simd, &light)
    }

    /// The profile that this light makes, and its contrast.
    #[inline(always)]
    fn profile_of<S: Simd>(&self, light: Row<S>) -> (Row<S>, f32) {
        let light = light.centred();
        let contrast = light.dot(light).sqrt().max(1e-6);
        (light * (if self.inverted { 1.0 } else { -1.0 } / contrast), contrast)
    }

    /// One quick sample along the middle line.
    pub fn profile(&self, span: &Span) -> (Profile, f32) {
        dispatch!(Level::new(), simd => {
            let (profile, contrast) = self.profile_of(self.light(simd, span, 0.0));
            (profile.samples(), contrast)
        })
    }

    /// Follows the character for at most `steps` corrections of its place. Nothing matches what has less contrast than
    /// `blank`.
    pub fn read(&self, templates: &Templates, span: Span, cluster: Cluster, steps: usize, blank: f32) -> Character {
        dispatch!(Level::new(), simd => self.follow(simd, templates, span, cluster, steps, blank))
    }

    #[inline(always)]
    fn follow<S: Simd>(
        &self,
        simd: S,
        templates: &Templates,
        mut span: Span,
        cluster: Cluster,
        mut steps: usize,
        blank: f32,
    ) -> Character {
        loop {
            let (middle, blur_in_rows) = (self.light(simd, &span, 0.0), templates.optics.blur() / span.row_height());
            let (mut seen, mut contrast) = self.profile_of(middle);
            if contrast < blank {
                return Character { span, profile: seen.samples(), contrast, best: Match::NONE };
            }
            let (above, below) = (self.light(simd, &span, -1.0), self.light(simd, &span, 1.0));
            let best = match templates.by_edges(&seen.samples(), cluster) {
                Some(best) => best,
                None => {
                    (seen, contrast) = self.profile_of(self.cleaned(simd, &span, [above, middle, below], blur_in_rows));
                    templates.best(&seen.samples(), cluster)
                }
            };

            let along = shift_along(simd, seen, Row::new(simd, &templates.edges.profile(modules(cluster, best.value))));
            let borders =
                [[above, self.light(simd, &span, -0.5), middle], [middle, self.light(simd, &span, 0.5), below]];
            let down = shift_down(simd, borders, contrast)
                .map(|share| share * (BORDER_SIGMAS * blur_in_rows).clamp(BORDER_ROWS.0, BORDER_ROWS.1));
            let module = span.module();
            span.left = span.left + module * along[0] + span.down * down[0];
            span.right = span.right + module * along[1] + span.down * down[1];

            let settled = along.iter().all(|shift| shift.abs() < SETTLED_MODULES)
                && down.iter().all(|shift| shift.abs() < SETTLED_ROWS);
            steps = steps.saturating_sub(1);
            if settled || steps == 0 || best.mismatch > HOPELESS_MISMATCH {
                return Character { span, profile: seen.samples(), contrast, best };
            }
        }
    }

    /// In a tall row, averages noise away. In a low one, takes out what blur has brought in from the next rows.
    #[inline(always)]
    fn cleaned<S: Simd>(&self, simd: S, span: &Span, [above, middle, below]: [Row<S>; 3], blur_in_rows: f32) -> Row<S> {
        if blur_in_rows < CLEAN_BLUR_ROWS && span.down.length() > TALL_ROW_PIXELS * self.view.pixel() {
            return (middle + self.light(simd, span, -SIDE_LINE_ROWS) + self.light(simd, span, SIDE_LINE_ROWS))
                * (1.0 / 3.0);
        }
        let leak = normal_share(-0.5 / blur_in_rows).min(MOST_LEAK);
        middle - (above + below) * (leak / (1.0 - 2.0 * leak))
    }
}

/// The shifts at both ends that best explain the errors, given their `products` with the slopes, held back by `damping`.
#[inline(always)]
fn end_shifts<S: Simd>(simd: S, products: Row<S>, squares: Row<S>, damping: f32) -> [f32; 2] {
    let ramp = Row::shares(simd) * 2.0 - 1.0;
    let (a, b, c) = (squares.sum() + damping, squares.dot(ramp), squares.dot(ramp * ramp) + damping);
    let (p, q) = (products.sum(), products.dot(ramp));
    let determinant = (a * c - b * b).max(f32::MIN_POSITIVE);
    let (middle, tilt) = ((p * c - q * b) / determinant, (q * a - p * b) / determinant);
    [middle - tilt, middle + tilt]
}

/// In modules, rightwards.
#[inline(always)]
fn shift_along<S: Simd>(simd: S, seen: Row<S>, expected: Row<S>) -> [f32; 2] {
    let expected = expected * (seen.dot(expected).max(0.0) / expected.dot(expected));
    let slopes = (expected.later() - expected.earlier()) * (BATCH as f32 / MODULES as f32 / 2.0);
    end_shifts(simd, (expected - seen) * slopes, slopes * slopes, DAMPING_ALONG)
        .map(|shift| (STEP_SHARE * shift).clamp(-LONGEST_SHIFT, LONGEST_SHIFT))
}

/// On the border between two rows, the light is half that of each. Gives the shift downwards as a share of the
/// border's width.
#[inline(always)]
fn shift_down<S: Simd>(simd: S, borders: [[Row<S>; 3]; 2], contrast: f32) -> [f32; 2] {
    let (mut products, mut squares) = (Row::even(simd, 0.0), Row::even(simd, 0.0));
    for [upper, border, lower] in borders {
        let change = lower - upper;
        products += ((upper + lower) * 0.5 - border) * change;
        squares += change * change;
    }
    end_shifts(simd, products, squares, DAMPING_DOWN * contrast * contrast)
        .map(|share| share.clamp(-LONGEST_SHIFT, LONGEST_SHIFT))
}
