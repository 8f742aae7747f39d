//! Entry points for the benchmarks and fuzz targets of this repository. Anything here may change.

pub mod edit;
pub mod encode;
pub mod fuzz;
pub mod matching;
pub mod scan;
