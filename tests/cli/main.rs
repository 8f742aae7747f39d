//! The built program, run as a script would run it.

mod camera;
mod data;
mod decode;
mod encode;
mod hardening;
mod layers;
mod mrz;
mod output;
mod runs;
mod support;
mod verify;
