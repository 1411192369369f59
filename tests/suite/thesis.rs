//! The 1985 thesis's samples give its answers, and `density.pl` gives its three tables.

use std::fs;

use crate::support::{Check, Finish, example, repl, sprolog};

const AS_CSV: [&str; 4] = ["-q", "query", "--format", "csv"];

#[test]
fn samples_give_the_printed_answers() {
    for number in 1..=4 {
        let source = example(&format!("thesis/sample{number}.pl"));
        let answers = fs::read_to_string(source.with_extension("csv")).unwrap();
        repl(&source).args(AS_CSV).finish().exits(0).prints(&answers);
        sprolog().arg("run").arg(&source).arg("--").args(AS_CSV).finish().exits(0).prints(&answers);
    }
}

#[test]
fn density_has_no_answer() {
    let mut run = sprolog();
    run.arg("run").arg(example("thesis/density.pl")).args(["--", "-q", "query"]);
    run.finish().exits(1).prints("false\n");
}

/// The rows under a table's header, split into cells.
fn table(title: &str, header: &[&str]) -> Vec<Vec<String>> {
    let printed = sprolog().arg("tables").arg(example("thesis/density.pl")).finish();
    let cells = |line: &str| -> Vec<String> {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(Into::into).collect()
    };
    let lines = printed.exits(0).stdout.lines().filter(|line| !line.is_empty());
    let mut rows = lines.skip_while(|line| line.trim() != title).skip(1).map(cells);
    assert_eq!(rows.next().unwrap_or_default(), header, "in:\n{}", printed.stdout);
    let rows: Vec<_> = rows.take_while(|row| row.len() > 1).collect();
    for (index, row) in rows.iter().enumerate() {
        assert_eq!(row.len(), header.len(), "{row:?}");
        assert_eq!(row[0], (index + 1).to_string());
    }
    rows
}

#[test]
fn procedure_table() {
    let rows = table("Procedures", &["No.", "Name", "Parameters", "Alternatives", "Became"]);
    let found: Vec<_> = rows.iter().map(|row| row[1..4].join(" ")).collect();
    let expected = [
        "pop 1-2 -",
        "pop 3-4 -",
        "area 5-6 -",
        "area 7-8 -",
        "density 9-10 -",
        "pop 11-12 1-2",
        "area 13-14 3-4",
        "is 15-18 -",
        "ans 19-22 -",
        "density 23-24 -",
        "density 25-26 -",
        "> 27-28 -",
        "< 29-34 -",
        "query - -",
        "ans 35-38 -",
    ];
    assert_eq!(found, expected);
    assert!(rows.iter().all(|row| row[4] != "-"), "every row became something: {rows:?}");
}

#[test]
fn parameter_table() {
    let by_procedure = [
        "china 825",
        "india 586",
        "china 3380",
        "india 1139",
        "C D",
        "C P",
        "C A",
        "D P / A",
        "C1 D1 C2 D2",
        "C1 D1",
        "C2 D2",
        "D1 D2",
        "20 * D1 21 * D2",
        "",
        "X Y Z T",
    ];
    let kind = |name: &str| match name.as_bytes()[0] {
        b'A'..=b'Z' => "variable",
        b'a'..=b'z' => "atom",
        b'0'..=b'9' => "integer",
        _ => "operator",
    };
    let mut expected = Vec::new();
    for (index, names) in by_procedure.iter().enumerate() {
        expected.extend(
            names.split_whitespace().map(|name| format!("{name} {} {}", kind(name), index + 1)),
        );
    }
    let rows = table("Parameters", &["No.", "Name", "Kind", "Procedure"]);
    assert_eq!(rows.iter().map(|row| row[1..].join(" ")).collect::<Vec<_>>(), expected);
}

#[test]
fn alternative_table() {
    let rows = table("Alternatives", &["No.", "Name", "Parameters", "Became"]);
    let found: Vec<_> = rows.iter().map(|row| row[1..3].join(" ")).collect();
    assert_eq!(found, ["pop1 1-2", "pop2 3-4", "area3 5-6", "area4 7-8"]);
}
