//! Tables in embedded programs.

use std::io::{self, Write};
use std::sync::{Arc, Barrier, Mutex};
use std::thread;
use std::time::Duration;

use sprolog_embedding_tests::network::Program;
use sprolog_runtime::{Cancellation, Error, ErrorKind, Options};

type Result<T = ()> = std::result::Result<T, Error>;

fn sorted(nodes: impl Iterator<Item = Result<i64>>) -> Result<Vec<i64>> {
    let mut nodes = nodes.collect::<Result<Vec<_>>>()?;
    nodes.sort_unstable();
    Ok(nodes)
}

fn reached(program: &Program, from: i64) -> Result<Vec<i64>> {
    sorted(program.reaches(from).map(|answer| Ok(answer?.to)))
}

fn ring(program: &Program) -> Result<Vec<i64>> {
    sorted(program.ring(0).map(|answer| Ok(answer?.to)))
}

/// Links the nodes below `length` in a cycle.
fn cycle(length: i64) -> Result<Program> {
    let program = Program::new();
    for node in 0..length {
        program.insert_link(node, (node + 1) % length)?;
    }
    Ok(program)
}

/// An output that calls a function whenever the program writes.
struct OnWrite<F>(F);

impl<F: FnMut()> Write for OnWrite<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn on_write(action: impl FnMut() + Send + 'static) -> Options {
    Options::new().output(Arc::new(Mutex::new(OnWrite(action))))
}

#[test]
fn threads_see_whole_tables_while_another_inserts() -> Result {
    const READERS: usize = 3;
    const NODES: i64 = 60;
    let (program, start) = (cycle(3)?, Barrier::new(READERS + 1));
    // Each new link adds the next node, so every state has the nodes up to some number.
    let read = |from| -> Result {
        start.wait();
        let mut known = 3;
        for _ in 0..40 {
            let nodes = reached(&program, from)?;
            assert!(nodes.len() >= known, "{nodes:?} is older than a table of {known}");
            known = nodes.len();
            assert_eq!(nodes, Vec::from_iter(0..known as i64));
        }
        Ok(())
    };
    thread::scope(|scope| -> Result {
        let readers: Vec<_> =
            (0..READERS as i64).map(|reader| scope.spawn(move || read(reader % 2))).collect();
        start.wait();
        for node in 3..NODES {
            program.insert_link(node - 1, node)?;
            assert_eq!(reached(&program, 0)?, Vec::from_iter(0..=node));
        }
        readers.into_iter().try_for_each(|reader| reader.join().unwrap())
    })?;
    assert_eq!(reached(&program, 1)?, Vec::from_iter(0..NODES));
    Ok(())
}

#[test]
fn an_open_query_keeps_its_answers_when_facts_change() -> Result {
    let program = cycle(5)?;
    let mut open = program.reaches(0);
    let first = open.next();
    program.remove_link(2, 3)?;
    assert_eq!(reached(&program, 0)?, [1, 2]);
    assert_eq!(sorted(first.into_iter().chain(open).map(|it| Ok(it?.to)))?, [0, 1, 2, 3, 4]);
    assert_eq!(reached(&program, 0)?, [1, 2]);
    Ok(())
}

#[test]
fn instances_share_no_tables() -> Result {
    let (small, large) = (cycle(2)?, cycle(3)?);
    assert_eq!(reached(&small, 0)?, [0, 1]);
    assert_eq!(reached(&large, 0)?, [0, 1, 2]);
    Ok(())
}

#[test]
fn a_dropped_iterator_leaves_no_partial_table() -> Result {
    let program = cycle(20)?;
    let mut answers = program.reaches(0);
    assert!(answers.next().transpose()?.is_some());
    drop(answers);
    assert_eq!(reached(&program, 0)?, Vec::from_iter(0..20));
    Ok(())
}

#[test]
fn a_cancelled_query_leaves_no_partial_table() -> Result {
    let (program, cancellation) = (Program::new(), Cancellation::new());
    let trigger = cancellation.clone();
    let cancelled = program.with(on_write(move || trigger.cancel()).cancellation(&cancellation));
    assert_eq!(ring(&cancelled).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(ring(&program.with(on_write(|| ())))?, Vec::from_iter(0..100));
    Ok(())
}

#[test]
fn a_query_that_ran_out_of_time_leaves_no_partial_table() -> Result {
    const LIMIT: Duration = Duration::from_millis(100);
    let program = Program::new();
    let late = program.with(on_write(|| thread::sleep(2 * LIMIT)).time_limit(LIMIT));
    assert_eq!(ring(&late).unwrap_err().kind(), ErrorKind::TimeLimit);
    assert_eq!(ring(&program.with(on_write(|| ())))?, Vec::from_iter(0..100));
    Ok(())
}
