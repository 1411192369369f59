//! A case file: a program, with queries and their results in its comments.
//!
//! ```text
//! %?- member(X, [a, b]).
//! %   X = a
//! %   X = b
//! ```

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::{package_path, query};

const QUERY_PREFIX: &str = "%?- ";
const RESULT_PREFIX: &str = "%   ";

/// A query and what SWI-Prolog made of it.
pub struct Case {
    /// The query's line in its file, counted from 1.
    pub line: usize,
    /// The query without its full stop.
    pub goal: String,
    /// The recorded results, one to a line.
    pub expected: Vec<String>,
}

/// A program and its cases.
pub struct CaseFile {
    /// Where the file is.
    pub path: PathBuf,
    /// The file's name without its extension.
    pub topic: String,
    /// The cases, in order.
    pub cases: Vec<Case>,
    text: String,
}

impl CaseFile {
    /// The case files whose names contain the environment variable `CASES`: all, if it is not set.
    pub fn selected() -> Result<Vec<Self>> {
        let filter = env::var("CASES").unwrap_or_default();
        let mut files = Vec::new();
        for entry in fs::read_dir(package_path("cases"))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if let Some(topic) = name.strip_suffix(".pl").filter(|_| name.contains(&filter)) {
                files.push(Self::read(entry.path(), topic)?);
            }
        }
        ensure!(!files.is_empty(), "no case file has `{filter}` in its name");
        files.sort_by(|a, b| a.topic.cmp(&b.topic));
        Ok(files)
    }

    fn read(path: PathBuf, topic: &str) -> Result<Self> {
        let text = fs::read_to_string(&path)?;
        let mut cases = Vec::new();
        for (index, source) in text.lines().enumerate() {
            let Some(query) = source.strip_prefix(QUERY_PREFIX) else { continue };
            let line = index + 1;
            let goal = query.trim_end().strip_suffix('.').with_context(|| {
                format!("{}:{line}: a query takes one line and ends in a full stop", path.display())
            })?;
            let results =
                text.lines().skip(line).map_while(|next| next.strip_prefix(RESULT_PREFIX));
            cases.push(Case {
                line,
                goal: goal.into(),
                expected: results.map(Into::into).collect(),
            });
        }
        ensure!(!cases.is_empty(), "{} holds no query", path.display());
        Ok(Self { path, topic: topic.into(), cases, text })
    }

    /// Source text with a clause for each case, whose body is the query.
    pub fn queries_as_clauses(&self) -> String {
        // The variables stay out of the head, so that the body meets them first.
        let clause = |Case { line, goal, .. }: &Case| {
            format!(
                "case_{line}(Bindings__) :- ( {goal} ), Bindings__ = {}.\n",
                query::bindings(goal)
            )
        };
        self.cases.iter().map(clause).collect()
    }

    /// The file's text with new results, one list for each case.
    pub fn with_results(&self, results: &[Vec<String>]) -> String {
        let mut lines: Vec<String> = self.text.lines().map(Into::into).collect();
        for (case, results) in self.cases.iter().zip(results).rev() {
            let old = case.line..case.line + case.expected.len();
            lines.splice(old, results.iter().map(|result| format!("{RESULT_PREFIX}{result}")));
        }
        lines.join("\n") + "\n"
    }
}
