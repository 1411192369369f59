//! Types queries at a toplevel that has loaded `driver.pl`, and reads the driver's marks back.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::{Case, package_path, query, run};

const MARK: &str = "\n@@ ";
const DEADLINE: Duration = Duration::from_secs(120);
const MOST_RESTARTS: usize = 5;

/// How a query reaches the system.
#[derive(Clone, Copy, Debug)]
pub enum Entry {
    /// The goal is typed in.
    Typed,
    /// The goal is the body of a clause from [`crate::CaseFile::queries_as_clauses`].
    Clause,
}

/// The lines of a case's result, or why there is none.
pub type Outcome = Result<Vec<String>, String>;

/// Gives an outcome for each case in turn. One process answers them all, unless a case ends it:
/// then a new one takes the cases that follow. If that keeps happening, the last cases get no outcome.
pub fn ask(toplevel: &mut Command, cases: &[Case], entry: Entry) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::new();
    for _ in 0..=MOST_RESTARTS {
        let waiting = &cases[outcomes.len()..];
        if waiting.is_empty() {
            break;
        }
        let input: String = waiting.iter().map(|case| request(case, entry)).collect();
        let finished = run(toplevel, &input, DEADLINE)?;
        let transcript = finished.stdout.replace("\r\n", "\n");
        let begin = format!("{MARK}begin ");
        let parts: HashMap<_, _> =
            transcript.split(&begin).skip(1).filter_map(|part| part.split_once('\n')).collect();
        let answered: Vec<_> =
            waiting.iter().map(|case| results(parts.get(&*case.line.to_string())?)).collect();
        let reached = answered.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let stderr = last_lines(&finished.stderr);
        let unread = || format!("the toplevel did not run this query\n{stderr}");
        outcomes.extend(answered.into_iter().take(reached).map(|lines| lines.ok_or_else(unread)));
        if reached < waiting.len() {
            outcomes.push(Err(format!(
                "the process ended with status {:?}\n{stderr}",
                finished.status
            )));
        }
    }
    Ok(outcomes)
}

/// SWI-Prolog as a toplevel for [`ask`], with `sources` loaded.
pub fn swipl(sources: &[&Path]) -> Command {
    let mut command = Command::new("swipl");
    command.env("LC_ALL", "C.UTF-8").args(["-q", "-f", "none", "-g", "case_serve", "-t", "halt"]);
    command.args([package_path("swipl_prelude.pl"), package_path("driver.pl")]).args(sources);
    command
}

fn request(Case { line, goal, .. }: &Case, entry: Entry) -> String {
    match entry {
        Entry::Typed => format!("case_run({line}, ( {goal} ), {}).\n", query::bindings(goal)),
        Entry::Clause => format!("case_run({line}, case_{line}(Bindings), Bindings).\n"),
    }
}

/// Each mark takes a line of its own. Whatever lies between two marks is the query's own output.
fn results(mut rest: &str) -> Option<Vec<String>> {
    let mut lines = Vec::new();
    loop {
        let (output, marked) = rest.split_once(MARK)?;
        if !output.is_empty() {
            lines.push(format!("prints {output:?}"));
        }
        let (mark, after) = marked.split_once('\n')?;
        match mark {
            "end" => return Some(lines),
            _ => lines.push(mark.into()),
        }
        rest = after;
    }
}

fn last_lines(text: &str) -> String {
    let lines: Vec<_> = text.lines().collect();
    lines[lines.len().saturating_sub(8)..].join("\n")
}
