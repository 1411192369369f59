//! Checks a request against `policy.pl`: `cargo run -p access-policy -- ada write holidays.md`.

#![forbid(unsafe_code)]

use std::time::Duration;

use sprolog_runtime::{Error, Options};

sprolog_runtime::include_program!(policy);

/// The policy, with the roles that a real service would read from its database.
fn load_policy() -> Result<policy::Program, Error> {
    // A mistake in a rule must not hang a request.
    let policy = policy::Program::new().with(Options::new().time_limit(Duration::from_secs(1)));
    for (user, role) in [("ada", "admin"), ("brian", "editor"), ("cleo", "accountant")] {
        policy.insert_has_role(user, role)?;
    }
    Ok(policy)
}

fn decide(
    policy: &policy::Program,
    user: &str,
    action: &str,
    place: &str,
) -> Result<String, Error> {
    Ok(match policy.reason(user, action, place).next().transpose()? {
        Some(reason) => format!("allowed: any {} may {action} in {}", reason.role, reason.folder),
        None => format!("denied: {user} may only {:?}", policy.actions(user, place)?.actions),
    })
}

fn main() -> Result<(), Error> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [user, action, place] => println!("{}", decide(&load_policy()?, user, action, place)?),
        _ => eprintln!("usage: access-policy USER ACTION PLACE"),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decision_says_why() -> Result<(), Error> {
        let policy = load_policy()?;
        assert_eq!(
            decide(&policy, "ada", "write", "holidays.md")?,
            "allowed: any editor may write in handbook"
        );
        assert_eq!(
            decide(&policy, "cleo", "write", "payroll.csv")?,
            r#"denied: cleo may only ["read"]"#
        );
        Ok(())
    }

    #[test]
    fn a_suspension_takes_effect_at_once_and_can_be_lifted() -> Result<(), Error> {
        let policy = load_policy()?;
        policy.insert_suspended("brian")?;
        assert!(!policy.allowed("brian", "read", "holidays.md")?);
        assert!(policy.remove_suspended("brian")?);
        assert!(policy.allowed("brian", "read", "holidays.md")?);
        Ok(())
    }
}
