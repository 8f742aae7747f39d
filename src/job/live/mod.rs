//! Reading and grading video on a worker.
