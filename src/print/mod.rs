//! Sending finished jobs to printers.
