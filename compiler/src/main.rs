//! The `sprolog` command.

fn main() -> std::process::ExitCode {
    sprolog::cli::main()
}
