//! A host as strict as one can be.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

sprolog_runtime::include_program!(pub family);
sprolog_runtime::include_program!(pub network);
sprolog_runtime::include_program!(pub sampler);
sprolog_runtime::include_program!(pub startup);
