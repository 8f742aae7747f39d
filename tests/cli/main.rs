//! The built program, run as a script would run it.

// Tests that need other programs are compiled only on Linux, and elsewhere their helpers are left over.
#![cfg_attr(not(target_os = "linux"), allow(dead_code, unused_imports))]

mod camera;
mod data;
mod decode;
mod designs;
mod encode;
mod environment;
mod glabels;
mod gs1;
mod hardening;
mod imports;
mod layers;
mod linear;
mod marking;
mod mrz;
mod numbering;
mod output;
mod pictures;
mod printing;
#[cfg(target_os = "linux")]
#[path = "../../src/server/private.rs"]
mod private_server;
mod queries;
mod reading;
mod runs;
mod scans;
#[cfg(target_os = "linux")]
mod site;
mod support;
mod tune;
mod verify;
mod verify_matrix;
mod watch;
mod whole_label;
mod zones;
