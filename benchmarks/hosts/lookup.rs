//! Looks employees up by name, through a typed method and in a `HashMap`.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, thread};

sprolog_runtime::include_program!(staff);

const LOOKUPS: usize = 1_000_000;
const ROUNDS: usize = 5;

/// The least seconds that `work` takes in several rounds, and its result.
fn best(work: impl Fn() -> i64) -> (f64, i64) {
    let round = |_| {
        let start = Instant::now();
        let result = work();
        (start.elapsed().as_secs_f64(), result)
    };
    (0..ROUNDS).map(round).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn resident_kilobytes() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("RssAnon")).unwrap();
    line.split_whitespace().nth(1).unwrap().to_owned()
}

fn main() {
    let program = staff::Program::new();
    for number in 0..10_000_000 {
        assert!(program.employee(&format!("stranger{number}")).unwrap().is_none());
        if number == 100_000 || number == 9_999_999 {
            println!("memory {} {}", number + 1, resident_kilobytes());
        }
    }

    let table = fs::read_to_string(env::args().nth(1).unwrap()).unwrap();
    let rows = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let map: HashMap<String, staff::EmployeeAnswer> = rows
        .map(|row| {
            let (dept, manager) = (row[1].into(), row[3].into());
            let (salary, age) = (row[2].parse().unwrap(), row[4].parse().unwrap());
            (row[0].into(), staff::EmployeeAnswer { dept, salary, manager, age })
        })
        .collect();
    let keys: Vec<_> = (0..LOOKUPS).map(|n| format!("e{}", n * 611_953 % map.len())).collect();

    let typed = || keys.iter().map(|key| black_box(program.employee(key).unwrap().unwrap()).salary).sum();
    let hashed = || keys.iter().map(|key| black_box(&map[key]).salary).sum();
    let in_pair = || thread::scope(|scope| [scope.spawn(typed), scope.spawn(typed)].map(|it| it.join().unwrap())[0]);
    for (name, (seconds, sum)) in [("sprolog", best(typed)), ("hashmap", best(hashed)), ("threads", best(in_pair))] {
        println!("{name} {sum} {}", seconds / LOOKUPS as f64);
    }
}
