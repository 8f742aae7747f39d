//! From a design and its values to positioned items on whole dots.
