//! A Prolog-to-Rust compiler for relational queries.

mod analyse;
#[doc(hidden)]
pub mod cli;
mod compile;
#[cfg(test)]
mod database_tests;
mod diagnostic;
mod emit;
mod expand;
mod image;
mod library;
mod linkage;
mod load;
mod plan;
mod source;
mod tables;
#[doc(hidden)]
pub mod toolchain;
