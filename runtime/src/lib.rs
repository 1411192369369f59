//! The reader, machine and built-ins that programs compiled by sprolog run on.

#[doc(hidden)]
pub mod builtins;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod database;
#[doc(hidden)]
pub mod evaluate;
#[doc(hidden)]
pub mod image;
mod linked;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod message;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod program;
#[doc(hidden)]
pub mod session;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod term;
#[cfg(feature = "toplevel")]
#[doc(hidden)]
pub mod toplevel;
