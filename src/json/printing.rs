//! The results of `check`, `export`, `print`, `printers` and `tune measure`.

use serde::Serialize;

use super::values::rounded;
use crate::label::ObjectId;
use crate::layout::{Fault, Severity};
use crate::print::{Delivery, Queue};
use crate::tune::{Direction, Proposal};

/// Of millimetres and dots.
const PLACES: i32 = 4;

#[derive(Serialize)]
pub struct Preflight {
    pub passed: bool,
    pub labels: usize,
    pub pages: usize,
    pub faulty_rows: Vec<usize>,
    pub findings: Vec<FindingGroup>,
    pub symbols: Vec<DesignedSymbol>,
}

#[derive(Serialize)]
pub struct FindingGroup {
    pub severity: Severity,
    pub fault: Fault,
    pub rows: Vec<usize>,
    pub object: Option<ObjectId>,
    pub object_name: Option<String>,
    pub problem: String,
    pub remedy: Option<String>,
}

#[derive(Serialize)]
pub struct DesignedSymbol {
    pub object: ObjectId,
    pub object_name: String,
    #[serde(serialize_with = "to_places")]
    pub module_mm: f64,
    pub module_dots: i32,
    #[serde(serialize_with = "to_places")]
    pub width_mm: f64,
    #[serde(serialize_with = "to_places")]
    pub height_mm: f64,
}

/// A job that went out.
#[derive(Serialize)]
pub struct Output {
    #[serde(flatten)]
    pub preflight: Preflight,
    pub run: Option<i64>,
    #[serde(flatten)]
    pub went_to: WentTo,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
pub enum WentTo {
    Files(Vec<String>),
    Jobs(Vec<PrintJob>),
}

#[derive(Serialize)]
pub struct PrintJob {
    state: &'static str,
    id: Option<i32>,
}

impl From<&Delivery> for PrintJob {
    fn from(delivery: &Delivery) -> Self {
        let (state, id) = match *delivery {
            Delivery::Completed { job } => ("completed", Some(job)),
            Delivery::Accepted { job } => ("accepted", Some(job)),
            Delivery::Sent => ("sent", None),
            Delivery::InViewer(_) => ("in_viewer", None),
        };
        Self { state, id }
    }
}

#[derive(Serialize)]
pub struct Printers<'a> {
    queues: Vec<ListedQueue<'a>>,
    profiles: &'a [String],
}

#[derive(Serialize)]
struct ListedQueue<'a> {
    name: &'a str,
    description: &'a str,
    default: bool,
    hindrance: Option<&'a str>,
}

impl<'a> Printers<'a> {
    pub fn new(queues: &'a [Queue], profiles: &'a [String]) -> Self {
        let listed = |Queue { name, description, default, hindrance }: &'a Queue| ListedQueue {
            name,
            description,
            default: *default,
            hindrance: hindrance.as_deref(),
        };
        Self { queues: queues.iter().map(listed).collect(), profiles }
    }
}

#[derive(Serialize)]
pub struct Tuning {
    across: Option<PrintGrowth>,
    down: Option<PrintGrowth>,
    smallest_module_mm: Option<f64>,
}

#[derive(Serialize)]
struct PrintGrowth {
    growth_mm: f64,
    growth_dots: f64,
    reduction_dots: i32,
    symbols: usize,
}

impl Tuning {
    pub fn new(proposal: Option<&Proposal>) -> Self {
        let [across, down] = Direction::BOTH.map(|direction| {
            let growth = proposal?.growths.iter().find(|growth| growth.direction == direction)?;
            Some(PrintGrowth {
                growth_mm: rounded(growth.width.as_mm(), PLACES),
                growth_dots: rounded(growth.dots(), PLACES),
                reduction_dots: growth.reduction.0,
                symbols: growth.symbols,
            })
        });
        let smallest_module = proposal.and_then(|proposal| proposal.smallest_module);
        Self { across, down, smallest_module_mm: smallest_module.map(|module| rounded(module.as_mm(), PLACES)) }
    }
}

fn to_places<S: serde::Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(rounded(*value, PLACES))
}
