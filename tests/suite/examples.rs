//! The programs in `examples/` do what their comments say.

use crate::support::{Check, Finish, Folder, employees, example, family, sprolog};

#[test]
fn family_lists_ancestors() {
    let answers = "X = david\nX = jane\nX = hugh\nX = winifred\n";
    family().args(["-q", "ancestor(ben, X)"]).finish().exits(0).prints(answers);
}

#[test]
fn employees_finds_who_outearns_their_manager() {
    let table = "Employee,Department,Age,Manager,Margin\nchen,sales,44,bruno,6000\nivan,support,53,hana,3000\n";
    employees().args(["-q", "query", "--format", "csv"]).finish().exits(0).prints(table);
    employees().args(["-q", "payroll(sales, Total)"]).finish().exits(0).prints("Total = 279000\n");
}

#[test]
fn examples_have_no_warnings() {
    let folder = Folder::new();
    for name in ["family.pl", "employees.pl", "thesis/sample2.pl", "thesis/density.pl"] {
        let checked = sprolog().current_dir(folder.path()).arg("check").arg(example(name)).finish();
        assert!(!checked.exits(0).stderr.contains("warning"), "{name}: {}", checked.stderr);
    }
    assert!(folder.files().is_empty());
}
