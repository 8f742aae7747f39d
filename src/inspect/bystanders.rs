//! Labels that lay before the camera when a run was sent. They are neither of the run nor foreign to it.

use super::event::{Observation, Text};
use super::expected::Expected;
use super::scene::Scene;

#[derive(Clone, Debug, Default)]
pub struct Bystanders {
    /// The symbols that have not left the picture since. The run's labels may have the very same.
    pub in_view: Vec<Text>,
    /// Those too that have.
    pub known: Vec<Text>,
}

/// What a frame shows of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    None,
    /// Only a bystander that would pass for one of its labels.
    Lookalike,
    Label,
}

impl Bystanders {
    /// The labels count only if the scene has a symbol of the run that is new.
    pub fn strike_from(&self, observation: &mut Observation, scene: &Scene, expected: &Expected) -> Arrival {
        let mut own = scene.symbols.iter().filter(|seen| !expected.marks_with(&seen.content).is_empty());
        let arrival = match own.all(|seen| self.in_view.contains(&seen.described())) {
            _ if observation.labels.is_empty() => Arrival::None,
            true => Arrival::Lookalike,
            false => Arrival::Label,
        };
        observation.labels.retain(|_| arrival == Arrival::Label);
        observation.foreign.retain(|foreign| !foreign.symbols.iter().all(|symbol| self.known.contains(symbol)));
        arrival
    }
}
