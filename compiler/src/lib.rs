//! A Prolog-to-Rust compiler for relational queries.
