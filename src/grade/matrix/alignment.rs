//! Fitting the reader's grid to the edges of the modules, which also show the blur and the print growth.

use super::mesh::{self, Mesh};
use super::print::{Edge, Print, centre};
use crate::geometry::Point;
use crate::grade::image_quality::blur_of_edge;
use crate::grade::plane::Plane;
use crate::grade::statistics::percentile;
use crate::grade::surface::{Stations, Surface};
use crate::symbology::matrix::grading::{Axis, Place};

/// In modules: how far to each side an edge is sought. The next one like it is two modules away.
const REACH: f32 = 0.8;
/// Samples to a module along the way.
const FEWEST_SAMPLES: f32 = 4.0;
const MOST_SAMPLES: f32 = 16.0;
/// In modules: edges this near each other move together, and one that strays further is damaged.
const NEIGHBOURHOOD: f32 = 3.0;
const FURTHEST_PULL: f32 = 0.35;
/// A blurred edge shows only part of how far off it is. Rounds go on while the mesh moves by this many modules.
const FEWEST_ROUNDS: u8 = 2;
const MOST_ROUNDS: u8 = 8;
const SETTLED: f32 = 0.04;
/// In modules: a grid that bends by more than this may have gone astray.
const DOUBTFUL_BEND: f32 = 0.3;

pub struct Alignment {
    pub mesh: Mesh,
    /// How much too wide and too tall the dark modules are. Blur and a tone curve make this rough.
    pub growth: [f32; 2],
    /// In modules.
    pub blur: f32,
}

struct SeenEdge {
    edge: Edge,
    /// In modules past where it is due.
    offset: f32,
    /// In light: all that it rises or falls, and the most in one step.
    height: f32,
    steepest: f32,
}

impl Alignment {
    /// `centres` are the reader's. Error correction lets it read with a grid that has gone astray in a corner, so a
    /// bent one must fit better than a flat one does.
    pub fn of(print: &Print, centres: &[Point], surface: &Surface) -> Option<Self> {
        let as_read = Self::starting_from(print, centres, surface)?;
        let flat = flattened(print, centres).and_then(|centres| Self::starting_from(print, &centres, surface));
        let clarity = |aligned: &Self| aligned.clarity(print, surface);
        Some(flat.filter(|flat| clarity(flat) > clarity(&as_read)).unwrap_or(as_read))
    }

    /// How much lighter the light modules are than the dark ones, over all edges.
    fn clarity(&self, print: &Print, surface: &Surface) -> f32 {
        // In a sharp picture the middles of the modules look the same from a grid that is nearly half a module off.
        const BESIDE: [f32; 2] = [0.15, 0.5];
        let step = |edge: Edge| {
            let light = |modules: f32| surface.at(self.mesh.at(edge.past(modules)));
            let rise: f32 = BESIDE.into_iter().map(|modules| light(modules) - light(-modules)).sum();
            if edge.rises { rise } else { -rise }
        };
        Axis::BOTH.into_iter().flat_map(|axis| print.edges(axis)).map(step).sum()
    }

    fn starting_from(print: &Print, centres: &[Point], surface: &Surface) -> Option<Self> {
        let mut aligned = Self { mesh: Mesh::through(print, centres)?, growth: [0.0; 2], blur: 0.0 };
        for round in 1..=MOST_ROUNDS {
            let furthest;
            (aligned, furthest) = Self::improved(print, &aligned.mesh, surface)?;
            if round >= FEWEST_ROUNDS && furthest < SETTLED {
                break;
            }
        }
        Some(aligned)
    }

    /// Also gives the furthest that a module has moved.
    fn improved(print: &Print, mesh: &Mesh, surface: &Surface) -> Option<(Self, f32)> {
        let module_pixels = mesh.frame.module_pixels;
        // An odd count has the edge in the middle of a step, where its slope shows best.
        let steps = (2.0 * REACH * module_pixels.clamp(FEWEST_SAMPLES, MOST_SAMPLES)) as u8 | 1;
        let seen: [Vec<_>; 2] =
            Axis::BOTH.map(|axis| print.edges(axis).map(|edge| SeenEdge::of(edge, mesh, surface, steps)).collect());
        let all = |figure: fn(&SeenEdge) -> f32| seen.iter().flatten().map(figure).collect();
        let (contrast, steepest) = (percentile(all(|own| own.height), 0.9), percentile(all(|own| own.steepest), 0.6));
        let growth = seen.each_ref().map(|edges| growth(edges));
        let shifts = [0, 1].map(|axis| shifts(print, &seen[axis], growth[axis], contrast));
        let moved = |place: Place| {
            let [x, y] = centre(place);
            mesh.point(x + shifts[0].at(x, y), y + shifts[1].at(x, y))
        };
        let mesh = Mesh::through(print, &print.places(0).map(moved).collect::<Vec<_>>())?;
        let blur = blur_of_edge(steepest / contrast, 2.0 * REACH / f32::from(steps), module_pixels);
        let furthest = shifts.iter().flat_map(|shifts| &shifts.values).fold(0.0, |most, shift| shift.abs().max(most));
        Some((Self { mesh, growth, blur }, furthest))
    }
}

impl SeenEdge {
    fn of(edge: Edge, mesh: &Mesh, surface: &Surface, steps: u8) -> Self {
        let [from, to] = [-REACH, REACH].map(|modules| mesh.at(edge.past(modules)));
        let share = |step: f32| step / f32::from(steps);
        let light = |step: u8| surface.at(from.lerp(to, share(step.into()))) * if edge.rises { 1.0 } else { -1.0 };
        let (mut seen, mut last, mut weight) =
            (Self { edge, offset: 0.0, height: 0.0, steepest: 0.0 }, light(0), 1e-12);
        for step in 1..=steps {
            let here = light(step);
            let rise = (here - std::mem::replace(&mut last, here)).max(0.0);
            // Squared, so that noise and small flaws have little say.
            seen.offset += rise * rise * REACH * (2.0 * share(f32::from(step) - 0.5) - 1.0);
            weight += rise * rise;
            (seen.height, seen.steepest) = (seen.height + rise, seen.steepest.max(rise));
        }
        Self { offset: seen.offset / weight, ..seen }
    }
}

/// The centres on a flat label that agrees with the inner ones. `None` if all of them lie near it anyway.
fn flattened(print: &Print, centres: &[Point]) -> Option<Vec<Point>> {
    let frame = mesh::frame_through(print.size, centres, print.size.map(|count| count / 4))?;
    let flat: Vec<_> = print.places(0).map(centre).map(|[x, y]| frame.point(x, y)).collect();
    let is_bent = flat.iter().zip(centres).any(|(flat, &own)| flat.distance(own) > DOUBTFUL_BEND * frame.module_pixels);
    is_bent.then_some(flat)
}

/// Dark modules that have grown end late and begin early.
fn growth(edges: &[SeenEdge]) -> f32 {
    let usual = |rises: bool| {
        percentile(edges.iter().filter(|seen| seen.edge.rises == rises).map(|seen| seen.offset).collect(), 0.5)
    };
    usual(true) - usual(false)
}

/// How far the edges round each place lie from the mesh, on the whole.
fn shifts(print: &Print, edges: &[SeenEdge], growth: f32, contrast: f32) -> Plane {
    let [across, down] = print.size.map(|count| Stations { start: -0.5, step: 1.0, count: count as usize + 2 });
    let (mut pulls, mut weights) = (Plane::blank(across, down), Plane::blank(across, down));
    for SeenEdge { edge, offset, height, .. } in edges {
        let index = (edge.before[1] + 1) as usize * across.count + (edge.before[0] + 1) as usize;
        let pull = offset - growth * if edge.rises { 0.5 } else { -0.5 };
        weights.values[index] = (height / contrast).min(1.0);
        pulls.values[index] = weights.values[index] * pull.clamp(-FURTHEST_PULL, FURTHEST_PULL);
    }
    let (mut shifts, weights) = (pulls.blurred(NEIGHBOURHOOD), weights.blurred(NEIGHBOURHOOD));
    // Under a blot, where there are no edges, the mesh stays as it is.
    shifts.values.iter_mut().zip(weights.values).for_each(|(pull, weight)| *pull /= weight + 0.01);
    shifts
}
