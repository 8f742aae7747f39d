//! Entry points for the benchmarks and fuzz targets of this repository. Anything here may change.
