//! The files of the library.

/// Each file's name and text.
pub const FILES: &[(&str, &str)] = &[("control.pl", include_str!("../../library/control.pl"))];
