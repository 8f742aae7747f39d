//! The built program, run as a script would run it.

mod layers;
mod mrz;
mod support;
