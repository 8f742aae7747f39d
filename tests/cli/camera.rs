//! The command line: camera.
