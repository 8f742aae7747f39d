//! A high beep for a pass and a low double buzz for a fail, for someone whose eyes are on the labels.

use std::f32::consts::TAU;
use std::thread;
use std::time::Duration;

use eframe::egui::Context;
use tinyaudio::{OutputDeviceParameters, run_output_device};

use super::shown::ShownPicture;
use crate::app::widgets::Task;
use crate::failure::Failure;
use crate::grade::Verdict;
use crate::i18n::msg;
use crate::symbology::Decoded;

const SAMPLE_RATE: usize = 48_000;
/// A twentieth of a second.
const BUFFER: usize = 2400;
const LOUDNESS: f32 = 0.4;
/// In samples: a note that starts or stops at once clicks.
const FADE: f32 = 240.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Pass,
    Fail,
}

impl Signal {
    /// Between -1 and 1.
    fn samples(self) -> Vec<f32> {
        // Hertz and milliseconds; 0 is a rest.
        let notes: &[(f32, usize)] = match self {
            Self::Pass => &[(1320.0, 130)],
            Self::Fail => &[(330.0, 200), (0.0, 70), (330.0, 300)],
        };
        let note = |&(hertz, milliseconds): &(f32, usize)| {
            let count = SAMPLE_RATE * milliseconds / 1000;
            (0..count).map(move |index| {
                let fade = (index.min(count - index) as f32 / FADE).min(1.0);
                LOUDNESS * fade * (TAU * hertz * index as f32 / SAMPLE_RATE as f32).sin()
            })
        };
        notes.iter().flat_map(note).collect()
    }

    /// Returns when it has sounded.
    pub fn play(self) -> Result<(), Failure> {
        let mut samples = self.samples().into_iter();
        // The device holds up to two buffers that have yet to sound.
        let length = Duration::from_secs_f32((samples.len() + 3 * BUFFER) as f32 / SAMPLE_RATE as f32);
        let mono = OutputDeviceParameters { sample_rate: SAMPLE_RATE, channels_count: 1, channel_sample_count: BUFFER };
        let device = run_output_device(mono, move |buffer| buffer.fill_with(|| samples.next().unwrap_or(0.0)));
        let _playing = device.map_err(|error| Failure::input(msg!("verify-no-sound", detail = error.to_string())))?;
        thread::sleep(length);
        Ok(())
    }
}

/// Sounds once for each label and verdict, however many frames show it.
#[derive(Default)]
pub struct Sounder {
    heard: Option<(Vec<Decoded>, Signal)>,
    waiting: Option<Signal>,
    playing: Option<Task<()>>,
}

impl Sounder {
    /// Fails where there is nothing to play it on.
    pub fn follow(&mut self, ctx: &Context, shown: Option<&ShownPicture>, is_on: bool) -> Result<(), Failure> {
        let judged = shown.and_then(|shown| shown.judged.as_deref());
        let data = judged.iter().flat_map(|judged| &judged.symbols).map(|symbol| &symbol.found.decoded);
        let signal = self.signal(data.collect(), judged.and_then(|judged| judged.verdict()));
        self.waiting = signal.or(self.waiting).filter(|_| is_on);
        let ended = Task::finished(&mut self.playing);
        if self.playing.is_none() {
            self.playing = self.waiting.take().map(|signal| Task::spawn(ctx, move |_| signal.play()));
        }
        ended.unwrap_or(Ok(()))
    }

    /// An open verdict is silent: the label is to stay before the camera until it is settled.
    fn signal(&mut self, data: Vec<&Decoded>, verdict: Option<Verdict>) -> Option<Signal> {
        let signal = match verdict {
            Some(Verdict::Pass) => Signal::Pass,
            Some(Verdict::Fail) => Signal::Fail,
            Some(Verdict::Doubtful | Verdict::NotGraded) => return None,
            None => {
                self.heard = None;
                return None;
            }
        };
        let is_same =
            |(heard, own): &(Vec<Decoded>, Signal)| *own == signal && data.iter().all(|&one| heard.contains(one));
        if self.heard.as_ref().is_some_and(is_same) {
            return None;
        }
        self.heard = Some((data.into_iter().cloned().collect(), signal));
        Some(signal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::symbology::Symbology;

    #[test]
    fn each_label_sounds_once_and_again_when_its_verdict_turns() {
        let label = |text: &str| Decoded::new(Symbology::Code39, text.into(), text.into());
        let (mut sounder, one, other) = (Sounder::default(), label("A"), label("B"));
        for (why, data, verdict, expected) in [
            ("not sure yet", vec![&one], Some(Verdict::Doubtful), None),
            ("it passes", vec![&one], Some(Verdict::Pass), Some(Signal::Pass)),
            ("the next frame", vec![&one], Some(Verdict::Pass), None),
            ("a shaken frame", vec![&one], Some(Verdict::Doubtful), None),
            ("still the same label", vec![&one], Some(Verdict::Pass), None),
            ("another label", vec![&other], Some(Verdict::Pass), Some(Signal::Pass)),
            ("which fails after all", vec![&other], Some(Verdict::Fail), Some(Signal::Fail)),
            ("taken away", vec![], None, None),
            ("a copy of it", vec![&other], Some(Verdict::Fail), Some(Signal::Fail)),
        ] {
            assert_eq!(sounder.signal(data, verdict), expected, "{why}");
        }
    }
}
