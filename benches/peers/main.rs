//! Speed and memory, as ratios to a peer in the same run. Arguments name the benchmarks; with none, all run.

mod edit;
mod encode;
mod export;
mod frames;
mod grade;
mod matching;
mod measure;
mod parts;
mod scan;

const BENCHMARKS: [(&str, fn()); 6] = [
    ("edit", edit::run),
    ("encode", encode::run),
    ("export", export::run),
    ("grade", grade::run),
    ("matching", matching::run),
    ("scan", scan::run),
];

fn main() {
    let asked: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in BENCHMARKS {
        if asked.is_empty() || asked.iter().any(|wanted| wanted == name) {
            println!("== {name}");
            run();
        }
    }
}
