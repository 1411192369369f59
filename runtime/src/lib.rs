//! The reader, machine and built-ins that programs compiled by sprolog run on.

mod linked;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod syntax;
