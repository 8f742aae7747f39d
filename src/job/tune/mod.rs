//! Measuring a printer from its test page.
