//! `--sort`, `--select`, `--rename`, `--distinct` and `--match`.

use sprolog_tests::Finished;

use crate::support::{Check, Finish, Folder, example, sprolog};

const STAFF: &str = "e(ann, toys, 30). e(bob, books, 9). e(cy, toys, 100). e(di, books, 9).\n";
const ALL: &str = "e(Name, Dept, Salary), _Hidden = 1";

fn ask(query: &str, options: &[&str]) -> Finished {
    Folder::with("p.pl", STAFF).sprolog(&["repl", "p.pl", "-q", query]).args(options).finish()
}

#[track_caller]
fn csv(query: &str, options: &[&str], rows: &str) {
    let expected = rows.replace(' ', "\n") + "\n";
    ask(query, &[options, &["--format", "csv"]].concat()).exits(0).prints(&expected);
}

/// Each case is a value, and under it the marks that it must get.
#[track_caller]
fn faults(option: &str, cases: &str, run: impl Fn(&str) -> Finished) {
    for case in cases.trim_matches('\n').split("\n\n") {
        let value = case.lines().next().unwrap();
        let count = match case.lines().count() - 1 {
            1 => "a fault".to_owned(),
            count => format!("{count} faults"),
        };
        let marked: String = case.lines().map(|line| format!("  {line}\n")).collect();
        let finished = run(value);
        assert_eq!(
            finished.exits(2).prints("").stderr,
            format!("error: {option} has {count}\n{marked}")
        );
    }
}

#[track_caller]
fn list_faults(option: &str, cases: &str) {
    faults(option, cases, |value| ask(ALL, &[option, value]));
}

#[test]
fn sort_takes_several_keys_and_keeps_the_order_of_ties() {
    csv(ALL, &["--sort", "Dept, ~Salary", "--select", "Name"], "Name bob di cy ann");
    csv(ALL, &["--sort", " ~ Dept,~Name ", "--select", "Name"], "Name cy ann di bob");
}

#[test]
fn sort_follows_the_standard_order() {
    let query = "member(X-N, [f(a)-1, b-2, _-9, 10-3, 9.5-4, _-5, 'B'-6])";
    csv(query, &["--sort", "X, N"], "X,N _,5 _,9 9.5,4 10,3 B,6 b,2 f(a),1");
}

#[test]
fn sorted_answers_keep_their_variables_cycles_and_goals() {
    ask("( N = 2, X = f(X, Y) ; N = 1, dif(X, a), Y = X )", &["--sort", "N"])
        .prints("N = 1, X = Y, dif(Y, a)\nN = 2, X = f(X, Y)\n");
}

#[test]
fn select_picks_and_orders_or_leaves_out() {
    csv(ALL, &["--select", "Salary,Name", "--limit", "1"], "Salary,Name 30,ann");
    csv(ALL, &["--select", "~ Salary, Name", "--limit", "1"], "Dept toys");
    csv(ALL, &["--select", "~Name, Dept, Salary", "--limit", "1"], "true");
}

#[test]
fn rename_comes_last_and_all_at_once() {
    let options = ["--rename", "who?<--Name ; _a&b! <-- Dept", "--sort", "~Name", "--limit", "1"];
    ask(ALL, &options).prints("who? = di, _a&b! = books, Salary = 9\n");
    csv("X = 1, Y = 2", &["--rename", "X <-- Y; Y <-- X"], "Y,X 1,2");
    csv("X = 1, Y = 2", &["--select", "Y", "--rename", "X <-- Y"], "X 2");
    csv("Größe = 1", &["--rename", "大小 <-- Größe"], "大小 1");
}

#[test]
fn distinct_looks_at_what_is_selected() {
    csv(ALL, &["--select", "Dept", "--distinct"], "Dept toys books");
    csv(ALL, &["--select", "Dept", "--distinct", "--sort", "Salary"], "Dept books toys");
    csv(
        ALL,
        &["--select", "Salary", "--distinct", "--sort", "Dept", "--limit", "2"],
        "Salary 9 30",
    );
    ask(ALL, &["--select", "Dept", "--distinct", "--count", "--sort", "Name"]).prints("2\n");
    ask("e(_, _, _)", &["--distinct"]).prints("true\n");
}

#[test]
fn distinct_compares_terms_but_for_the_names_of_variables() {
    let query =
        "_C = c(_C), member(X, [1, 1.0, '1', \"1\", f(_, _), f(_A, _A), _C]), member(_, [1, 2])";
    ask(query, &["--distinct", "--count"]).prints("7\n");
    ask("member(_N, [a, b, a]), dif(X, _N)", &["--distinct"]).prints("dif(X, a)\ndif(X, b)\n");
}

#[test]
fn limit_counts_distinct_answers_and_stops_the_query() {
    csv("between(1, inf, _N), X is _N // 3", &["--distinct", "--limit", "3"], "X 0 1 2");
}

#[test]
fn a_sort_that_is_cut_short_prints_no_answer() {
    ask("( X = 1 ; throw(oops) )", &["--sort", "X", "--format", "json"]).exits(2).prints("[]\n");
    ask("( X = 1 ; X = 0 ; halt )", &["--sort", "X"]).exits(0).prints("X = 0\nX = 1\n");
}

#[test]
fn held_answers_count_against_the_memory_limit() {
    for holder in ["--sort N", "--distinct", "--format table"] {
        let options: Vec<_> = holder.split(' ').chain(["--memory-limit", "256K"]).collect();
        ask("between(1, inf, N)", &options)
            .exits(2)
            .reports(&format!("hold the answers for {}", holder.trim_end_matches(" N")));
    }
}

#[test]
fn a_sort_with_a_limit_holds_few_answers() {
    let options = ["--sort", "~K", "--limit", "3", "--memory-limit", "1M"];
    csv("between(1, 30000, N), K is N mod 10000", &options, "N,K 9999,9999 19999,9999 29999,9999");
}

#[test]
fn faults_of_a_sort_list_are_marked() {
    list_faults(
        "--sort",
        "
, Name Dept,, Sal$ry,
^ missing name before this comma
       ^^^^ missing comma before `Dept`
            ^ missing name before this comma
                 ^ invalid character `$`: a name has letters, digits and ! ? & _
                    ^ missing name after this comma

~~Name, Dept~, ~
 ^ repeated `~`: one is enough for descending order
            ^ misplaced `~`: it goes before its name
               ^ missing name after this `~`

-Salary; 2nd, Name desc
^ invalid character `-`: `~` sorts in descending order
       ^ invalid character `;`: names are separated by commas
         ^ invalid character `2`: a name cannot start with a digit
                   ^^^^ missing comma, or a direction: `~Name` is descending

日本, salery, _Hidden, Name, Name
^^^^ unknown variable `日本`: the query has Name, Dept, Salary
      ^^^^^^ unknown variable `salery`: did you mean `Salary`?
              ^^^^^^^ `_Hidden` is not in the answers, because it starts with `_`
                             ^^^^ `Name` is already in the list
",
    );
}

#[test]
fn faults_of_a_select_list_are_marked() {
    list_faults(
        "--select",
        "
Name, ~Dept
      ^ misplaced `~`: it comes first, and leaves out every name in the list

~Name, ~Dept, *
       ^ repeated `~`: the first one leaves out every name in the list
              ^ invalid character `*`: a name has letters, digits and ! ? & _

~
^ missing name after this `~`
",
    );
}

#[test]
fn faults_of_a_rename_list_are_marked() {
    list_faults(
        "--rename",
        "
who Name; a <- Dept; Salary -> b;
^^^^^^^^ missing arrow: write `new <-- Old`
            ^^ malformed arrow: write `new <-- Old`
                            ^^ malformed arrow: write `new <-- Old`
                                ^ missing renaming after this semicolon

<-- Name; a <--; b c <-- Dept; d <-- Age, Salary
^^^ no name before the arrow
            ^^^ no name after the arrow
                 ^^^ too many names before the arrow: it takes one
                                     ^^^^^^^^^^^ too many names after the arrow: it takes one

a <-- Name, b <-- Dept c <-- ~Salary
          ^ invalid character `,`: renamings are separated by `;`
                       ^ missing semicolon before `c`
                             ^ misplaced `~`: it has no meaning in a renaming

Dept <-- Name; a-b <-- Name; c <-- Age
^^^^ another column is also named `Dept`
                ^ invalid character `-`: a name has letters, digits and ! ? & _
                       ^^^^ `Name` is already in the list
                                   ^^^ unknown variable `Age`: the query has Name, Dept, Salary
",
    );
}

#[test]
fn the_faults_of_all_lists_are_reported_together() {
    let finished = ask(ALL, &["--rename", "d <-- Dept", "--select", "Name", "--sort", ""]);
    finished.exits(2).prints("").reports(concat!(
        "error: --sort has a fault\n  \n  ^ no name: the list is empty\n",
        "error: --rename has a fault\n  d <-- Dept\n        ^^^^ --select has left out `Dept`\n",
    ));
}

fn list(command: &str, pattern: &str) -> Finished {
    sprolog().arg(command).arg(example("family.pl")).args(["--match", pattern]).finish()
}

#[test]
fn match_picks_the_predicates_to_explain() {
    let folder = Folder::with("p.pl", "pa(1). pa(1, 2). pb(1). pbc(1). '==>'(1).\n");
    let cases = [("p?", "pa/1 pa/2 pb/1"), (" *c ", "pbc/1"), ("p*/2", "pa/2"), ("==>", "==>/1")];
    for (pattern, expected) in cases {
        let finished = folder.sprolog(&["explain", "p.pl", "--match", pattern]).finish();
        let headings = finished.exits(0).stdout.lines().filter(|line| !line.starts_with(' '));
        assert_eq!(headings.collect::<Vec<_>>().join(" "), expected);
    }
    list("explain", "zz*").exits(0).prints("").reports("no predicate matches `zz*`");
}

#[test]
fn matching_rows_of_the_tables_keep_their_numbers() {
    let [some, all] = ["anc*", "*"].map(|pattern| {
        let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        list("tables", pattern).exits(0).stdout.lines().map(words).collect::<Vec<_>>()
    });
    assert!(some.iter().all(|row| all.contains(row)), "{some:#?}");
    assert!(some.iter().any(|row| row.contains("ancestor")), "{some:#?}");
    assert!(!some.iter().any(|row| row.contains("david")), "{some:#?}");
}

#[test]
fn faults_of_a_pattern_are_marked() {
    let cases = "
anc.* par*,x
   ^ invalid character `.`: the wildcards are `*` and `?`
      ^^^^ several patterns: give one, without spaces
           ^ several patterns: give one, without spaces
";
    faults("--match", cases, |pattern| list("tables", pattern));
    list("explain", " ").exits(2).prints("").reports("^ no pattern");
}
