//! A Prolog-to-Rust compiler for relational queries.

#[doc(hidden)]
pub mod cli;
mod diagnostic;
mod image;
mod library;
mod linkage;
mod load;
mod source;
#[doc(hidden)]
pub mod toolchain;
