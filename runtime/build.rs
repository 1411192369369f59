//! Generates the parser, and tells the compiler's build script where this crate's source is.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::metadata=source={}", std::env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::metadata=generated={}", std::env::var("OUT_DIR")?);
    lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()
}
