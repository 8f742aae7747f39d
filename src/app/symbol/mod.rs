//! A symbol's data, options and codewords.
