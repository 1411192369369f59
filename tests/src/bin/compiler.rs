//! The `sprolog` command, as the tests run it.

fn main() -> std::process::ExitCode {
    sprolog::cli::main()
}
