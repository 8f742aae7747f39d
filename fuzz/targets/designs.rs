#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| labelproof::internals::fuzz::run("designs", bytes));
