//! Compiles four programs into one crate.

use sprolog::Build;

fn main() -> Result<(), sprolog::Error> {
    Build::new("family")
        .file("../../examples/family.pl")
        .signature("parent(-Child:atom, +Parent:atom)\nThe children of Parent.")
        .compile()?;
    Build::new("sampler").files(["programs/types.pl", "programs/behaviour.pl"]).compile()?;
    Build::new("network").file("programs/network.pl").compile()?;
    Build::new("startup").file("programs/startup.pl").compile()
}
