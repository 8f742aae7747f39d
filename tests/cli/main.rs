//! The built program, run as a script would run it.

mod camera;
mod data;
mod decode;
mod designs;
mod encode;
mod hardening;
mod layers;
mod mrz;
mod output;
mod pictures;
mod printing;
mod runs;
mod support;
mod verify;
