//! Compiles four programs into one crate.

use sprolog::{Build, Facts};

fn main() -> Result<(), sprolog::Error> {
    Build::new("family")
        .file("../../examples/family.pl")
        .signature("parent(-Child:atom, +Parent:atom)\nThe children of Parent.")
        .compile()?;
    Build::new("sampler")
        .files(["programs/types.pl", "programs/behaviour.pl"])
        .signature("town(+Name:atom, -Postcode:atom, -Area:float) is semidet")
        .facts("town", "programs/towns.csv")
        .signature("twin(+Town:atom, -Twin:atom)")
        .facts_with(Facts::new("twin", "programs/twins.txt").header(false).separator('|'))
        .compile()?;
    Build::new("network").file("programs/network.pl").compile()?;
    Build::new("startup").file("programs/startup.pl").compile()
}
