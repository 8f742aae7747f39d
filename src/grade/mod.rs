//! Print quality of located symbols, by the method of ISO/IEC 15416 and 15415.
