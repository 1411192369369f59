//! The rules of `programs/network.pl` in Ascent, on one thread.
//!
//! `ascent_peer QUERY CSV RUNS` prints the number of answers, and the seconds of the last run.

use std::time::Instant;
use std::{env, fs};

use ascent::ascent;

ascent! {
    struct Closure;
    relation link(u32, u32);
    relation connected(u32, u32);

    connected(a, b) <-- link(a, b);
    connected(a, c) <-- connected(a, b), link(b, c);
}

ascent! {
    struct SameGeneration;
    relation child(u32, u32);
    relation same_generation(u32, u32);

    same_generation(a, b) <-- child(a, p), child(b, p);
    same_generation(a, b) <-- same_generation(p, q), child(a, p), child(b, q);
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn measure(query: &str, pairs: Vec<(u32, u32)>) -> (usize, f64) {
    match query {
        "closure" => {
            let mut program = Closure { link: pairs, ..Default::default() };
            let seconds = seconds(|| program.run());
            (program.connected.len(), seconds)
        }
        "same_generation" => {
            let mut program = SameGeneration { child: pairs, ..Default::default() };
            let seconds = seconds(|| program.run());
            (program.same_generation.len(), seconds)
        }
        _ => panic!("no query is called {query}"),
    }
}

fn main() {
    let [query, table, runs] = [1, 2, 3].map(|place| env::args().nth(place).unwrap());
    let table = fs::read_to_string(table).unwrap();
    let rows = table.lines().map(|line| line.split_once(',').unwrap());
    let pairs: Vec<_> = rows.map(|(a, b)| (a.parse().unwrap(), b.parse().unwrap())).collect();

    for _ in 1..runs.parse().unwrap() {
        measure(&query, pairs.clone());
    }
    let (answers, seconds) = measure(&query, pairs);
    println!("{answers} {seconds}");
}
