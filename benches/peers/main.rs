//! Speed and memory, as ratios to a peer in the same run. Arguments name the benchmarks; with none, all run
//! but `photos`, which needs a download.

mod edit;
mod encode;
mod export;
mod frames;
mod grade;
mod marking;
mod matching;
mod measure;
mod parts;
#[cfg(target_os = "linux")]
#[path = "../../src/server/private.rs"]
mod private_server;
mod reading;
mod scan;
#[cfg(target_os = "linux")]
mod site;
mod watch;
mod webcam;
mod whole_label;
mod wrong_reads;
mod zones;

const BENCHMARKS: &[(&str, fn())] = &[
    ("edit", edit::run),
    ("encode", encode::run),
    ("export", export::run),
    ("frames", reading::frames),
    ("grade", grade::run),
    ("marking", marking::run),
    ("matching", matching::run),
    ("photos", reading::photos),
    ("scan", scan::run),
    #[cfg(target_os = "linux")]
    ("site-kills", site::run),
    ("watch", watch::speed),
    ("watch-kills", watch::kills),
    ("whole-label", whole_label::run),
    ("wrong-reads", wrong_reads::run),
    ("zones", zones::run),
];

fn main() {
    let asked: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for &(name, run) in BENCHMARKS {
        if (asked.is_empty() && name != "photos") || asked.iter().any(|wanted| wanted == name) {
            println!("== {name}");
            run();
        }
    }
}
