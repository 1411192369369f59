//! Writing terms and characters.

use std::io;

use hashbrown::{HashMap, HashSet};

use super::{builtins, expect};
use crate::machine::{Machine, Outcome, Raised, Signal};
use crate::number::Number;
use crate::syntax::{Operators, WriteOptions, write_term};
use crate::term::{Cell, Heap, atom};

builtins! {
    Simple "write" / 1 => |m, [term]| write(m, term, |ops| WriteOptions::write(ops), ""),
    Simple "writeln" / 1 => |m, [term]| write(m, term, |ops| WriteOptions::write(ops), "\n"),
    Simple "writeq" / 1 => |m, [term]| write(m, term, |ops| WriteOptions::writeq(ops), ""),
    Simple "print" / 1 => |m, [term]| write(m, term, |ops| WriteOptions::print(ops), ""),
    Simple "write_canonical" / 1 => |m, [term]| write(m, term, |ops| WriteOptions::canonical(ops), ""),
    Simple "nl" / 0 => |m, []| put(m, "\n"),
    Simple "put_char" / 1 => put_char,
    Simple "tab" / 1 => tab,
    Simple "flush_output" / 0 => flush_output,
}

type Style = fn(&Operators) -> WriteOptions<'_>;

fn write(m: &mut Machine, term: Cell, style: Style, ending: &str) -> Outcome {
    let mut text = String::with_capacity(64);
    let (session, heap) = m.session_and_heap();
    write_any_term(heap, &mut text, term, &style(&session.syntax.operators));
    text.push_str(ending);
    put(m, &text)
}

fn put_char(m: &mut Machine, [character]: [Cell; 1]) -> Outcome {
    let character = expect::character(m, character)?;
    put(m, character.encode_utf8(&mut [0; 4]))
}

fn tab(m: &mut Machine, [width]: [Cell; 1]) -> Outcome {
    const SPACES: &str = "                                                                ";
    let mut left = match m.evaluate(width)? {
        Number::Integer(width) => width,
        Number::Float(_) => return Err(m.type_error("integer_expression", width)),
        Number::Big(_) => {
            let formal = m.formal("evaluation_error", &["int_overflow"], None);
            return Err(m.error_with_message(formal, None));
        }
    };
    while left > 0 {
        let count = left.min(SPACES.len() as i64);
        put(m, &SPACES[..count as usize])?;
        left -= count;
        m.check_time()?;
    }
    Ok(true)
}

fn flush_output(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    flush(m).map(|()| true)
}

pub(crate) fn flush(m: &mut Machine) -> Outcome<()> {
    m.session().output.flush().map_err(|error| output_error(m, &error))
}

fn put(m: &mut Machine, text: &str) -> Outcome {
    m.session().output.write(text).map(|()| true).map_err(|error| output_error(m, &error))
}

/// A closed pipe is no fault: its reader has all that it wants.
#[cold]
fn output_error(m: &mut Machine, error: &io::Error) -> Raised {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return m.raise(Signal::Halt(0));
    }
    let formal = m.formal("io_error", &["write", "user_output"], None);
    let message = error.to_string();
    m.error_with_message(formal, message.split(" (os error").next())
}

/// Appends a term to `out`. A cyclic one is written as `@(Term, Substitutions)`.
fn write_any_term(heap: &mut Heap, out: &mut String, term: Cell, options: &WriteOptions<'_>) {
    let term = heap.deref(term);
    let is_cut_short = options.max_depth.is_some() && !options.letter_variables;
    if !term.is_compound() || is_cut_short || heap.is_acyclic(term) {
        return write_term(out, heap.term(term), options);
    }
    let mark = heap.mark();
    let finite = break_cycles(heap, term, options.numbervars);
    write_term(out, heap.term(finite), options);
    heap.undo(mark);
}

/// Overwrites each reference to the start of a cycle with a name for it, until backtracking, and
/// gives `@(Term, [Name = Start, ..])`. Numbered names are written as `S_1`, `S_2` and so on.
fn break_cycles(heap: &mut Heap, term: Cell, numbered: bool) -> Cell {
    let mut names = HashMap::new();
    let mut substitutions = Vec::new();
    for (number, start) in (1..).zip(heap.cycle_starts(term)) {
        let name =
            if numbered { heap.structure("$VAR", &[Cell::int(-number)]) } else { heap.fresh() };
        names.insert(start, name);
        substitutions.push(heap.pair(atom::EQUAL, name, start));
    }
    let mut references = Vec::new();
    let mut visited = HashSet::<Cell>::from([term]);
    let mut pending = vec![term];
    while let Some(compound) = pending.pop() {
        for address in heap.argument_addresses(compound) {
            let argument = heap.deref(heap.at(address));
            references.extend(names.get(&argument).map(|&name| (address, name)));
            if argument.is_compound() && visited.insert(argument) {
                pending.push(argument);
            }
        }
    }
    for (address, name) in references {
        heap.assign(address, name);
    }
    let substitutions = heap.list(substitutions);
    heap.structure("@", &[names.get(&term).copied().unwrap_or(term), substitutions])
}
