fn main() -> Result<(), sprolog::Error> {
    sprolog::Build::new("policy").file("policy.pl").compile()
}
