//! A Prolog-to-Rust compiler for relational queries.

#[doc(hidden)]
pub mod toolchain;
