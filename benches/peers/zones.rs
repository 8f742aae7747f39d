//! Machine-readable zones in simulated photos and scans, beside Tesseract.

use crate::measure::trial;

pub fn run() {
    trial("zones.py", &[]);
}
