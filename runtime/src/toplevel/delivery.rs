//! The way of an answer from `-q` to standard output.
//!
//! ```text
//! query --> sort --> select --> distinct --> limit --> rename --> format or count
//! ```
//!
//! `Columns` has settled `select` and `rename` beforehand. Only `sort`, `distinct` and a table hold
//! answers, and what they hold is taken from the memory that the query may use.

use std::io::{self, IsTerminal};

use super::answer::{Answer, out_of_memory};
use super::backlog::{self, Backlog};
use super::columns::Columns;
use super::distinct::Seen;
use super::format::{Format, Printer};
use super::names::Naming;
use super::options::Options;
use super::outlet::Outlet;
use super::pace::Pace;
use super::row::Row;
use super::sort::Sorter;
use super::{Exit, Status, Toplevel};
use crate::machine::{Query, Signal};
use crate::term::{Cell, Heap};

pub(super) struct Delivery<'a> {
    toplevel: &'a mut Toplevel,
    options: &'a Options,
    columns: &'a Columns,
    outlet: &'a Outlet,
    sorter: Option<Sorter<'a>>,
    seen: Option<Seen>,
    printer: Printer,
    text: String,
    /// Absent at a terminal, which gets every answer at once.
    pace: Option<Pace>,
    /// How many answers have been printed or counted.
    count: u64,
    has_lost_goals: bool,
}

/// Why the answers ended early.
enum Stop {
    Signal(Signal),
    /// Those that are held have filled the memory.
    Full,
}

impl<'a> Delivery<'a> {
    pub fn new(
        toplevel: &'a mut Toplevel,
        options: &'a Options,
        columns: &'a Columns,
        outlet: &'a Outlet,
    ) -> Self {
        // No order changes a count.
        let sorter = (!columns.sort_keys.is_empty() && !options.count).then(|| {
            let wanted = options.limit.filter(|_| !options.distinct || sorts_by_shown(columns));
            Sorter::new(&columns.sort_keys, &toplevel.machine.heap, wanted)
        });
        Self {
            toplevel,
            options,
            columns,
            outlet,
            sorter,
            seen: options.distinct.then(Seen::default),
            printer: Printer::new(options, columns),
            text: String::new(),
            pace: (!io::stdout().is_terminal()).then(Pace::default),
            count: 0,
            has_lost_goals: false,
        }
    }

    pub fn run(mut self, goal: Cell) -> Result<Status, Exit> {
        self.printer.header(&mut self.text, self.columns);
        self.outlet.open(&std::mem::take(&mut self.text), self.printer.closing());

        let machine = &mut self.toplevel.machine;
        let row = Row::of(&mut machine.heap, &self.columns.variables);
        let mut query = machine.open_query(goal);
        let mut backlog = Backlog::new(&machine.heap);
        let mut ended = self.take_answers(&mut query, row, &mut backlog);
        self.toplevel.machine.close_query(query);
        self.outlet.settle();
        self.toplevel.stop_clock();
        ended = ended.and(self.deliver_backlog(&mut backlog));

        // After an error, the first answers in order may be among those that were never found.
        if matches!(ended, Ok(()) | Err(Stop::Signal(Signal::Halt(_)))) {
            ended = self.deliver_sorted().and(ended);
        }
        self.printer.footer(self.columns, self.count, ended.is_ok(), |text| {
            print(self.toplevel, self.options, self.outlet, text);
        });
        self.outlet.send();
        self.conclude(ended)
    }

    fn take_answers(
        &mut self,
        query: &mut Query,
        row: Row,
        backlog: &mut Backlog,
    ) -> Result<(), Stop> {
        let holds =
            self.sorter.is_some() || self.seen.is_some() || self.options.format == Format::Table;
        // Repeats can go before the sort, unless it is what decides which of them is first.
        let drops_repeats = self.sorter.is_none() || sorts_by_shown(self.columns);
        let only_counts = self.options.count && !self.options.distinct;
        while self.options.limit != Some(self.count + backlog.rows.len() as u64)
            && self.toplevel.machine.next_answer(query).map_err(Stop::Signal)?
        {
            if only_counts {
                self.count += 1;
                continue;
            }
            let row = row.with_goals(&mut self.toplevel.machine);
            if !drops_repeats || self.is_new(None, row)? {
                match &mut self.sorter {
                    Some(sorter) => sorter.add(&mut self.toplevel.machine.heap, row),
                    None => self.deliver_soon(row, backlog)?,
                }
            }
            if holds {
                self.charge(0)?;
            }
        }
        Ok(())
    }

    fn deliver_sorted(&mut self) -> Result<(), Stop> {
        let Some(sorter) = self.sorter.take() else { return Ok(()) };
        if sorts_by_shown(self.columns) {
            self.seen = None;
        }
        let sorted_bytes = sorter.bytes_held();
        let (mut heap, rows) = sorter.finish();
        for rows in rows.chunks(backlog::ROWS) {
            backlog::fetch(&heap, rows);
            for &row in rows {
                if self.options.limit == Some(self.count) {
                    return Ok(());
                }
                if self.is_new(Some(&mut heap), row)? {
                    self.deliver(Some(&heap), row)?;
                }
            }
            self.charge(sorted_bytes)?;
        }
        Ok(())
    }

    /// Delivers a row of the running query now, or in a flood with the next few.
    fn deliver_soon(&mut self, row: Row, backlog: &mut Backlog) -> Result<(), Stop> {
        // Text must keep its place in the program's output, and a timeout may end the process.
        let may_wait = self.options.format != Format::Text
            && self.options.timeout.is_none()
            && self.pace.as_ref().is_some_and(|pace| pace.is_flood(self.count));
        let waits = may_wait && backlog.add(&self.toplevel.machine.heap, row);
        if !waits || backlog.rows.len() == backlog::ROWS {
            self.deliver_backlog(backlog)?;
        }
        if waits { Ok(()) } else { self.deliver(None, row) }
    }

    fn deliver_backlog(&mut self, backlog: &mut Backlog) -> Result<(), Stop> {
        backlog::fetch(&backlog.heap, &backlog.rows);
        let delivered =
            backlog.rows.iter().try_for_each(|&row| self.deliver(Some(&backlog.heap), row));
        backlog.clear();
        delivered
    }

    /// The row is on `heap`, or else on the machine's.
    fn is_new(&mut self, heap: Option<&mut Heap>, row: Row) -> Result<bool, Stop> {
        let Some(seen) = &mut self.seen else { return Ok(true) };
        let machine = &mut self.toplevel.machine;
        let room = machine.room_for_text();
        seen.insert(heap.unwrap_or(&mut machine.heap), row, self.columns.shown, room)
            .ok_or(Stop::Full)
    }

    /// Prints or counts a row that is on `heap`, or else on the machine's.
    fn deliver(&mut self, heap: Option<&Heap>, row: Row) -> Result<(), Stop> {
        if self.options.count {
            self.count += 1;
            return Ok(());
        }
        let machine = &mut self.toplevel.machine;
        let (room, naming) = (machine.room_for_text(), self.printer.naming());
        let (session, own) = machine.session_and_heap();
        let operators = &session.syntax.operators;
        let answer = Answer::new(heap.unwrap_or(own), operators, self.columns, row, naming, room);
        self.has_lost_goals |= naming == Naming::Field && answer.has_goals();
        self.text.clear();
        if !self.printer.answer(&mut self.text, &answer, self.count == 0) {
            return Err(Stop::Signal(out_of_memory(machine)));
        }
        self.count += 1;
        print(self.toplevel, self.options, self.outlet, &self.text);
        if self.pace.as_mut().is_none_or(|pace| pace.is_due(self.count)) {
            self.toplevel.flush();
            self.outlet.send();
            // Large answers can take long to write and few steps to find.
            let machine = &mut self.toplevel.machine;
            machine.check_time().map_err(|raised| Stop::Signal(machine.take_signal(raised)))?;
        }
        Ok(())
    }

    fn bytes_held(&self) -> usize {
        self.sorter.as_ref().map_or(0, Sorter::bytes_held)
            + self.seen.as_ref().map_or(0, Seen::bytes_held)
            + self.printer.bytes_held()
    }

    /// Leaves the machine the memory that is not held here, or in `more` bytes elsewhere.
    fn charge(&mut self, more: usize) -> Result<(), Stop> {
        let limit = self.options.memory_limit;
        let left = limit.saturating_sub(self.bytes_held() + more);
        // Stops before a small query would meet the limit, since that might catch the error.
        if left < limit / 16 {
            return Err(Stop::Full);
        }
        self.toplevel.machine.set_memory_limit(left);
        Ok(())
    }

    fn conclude(self, ended: Result<(), Stop>) -> Result<Status, Exit> {
        if self.has_lost_goals {
            self.toplevel.report(
                "warning: Some answers depend on waiting goals, which only text and prolog show",
            );
        }
        match ended {
            Ok(()) if self.count == 0 => Ok(Status::Failure),
            Ok(()) => Ok(Status::Success),
            Err(Stop::Signal(signal)) => self.toplevel.report_signal(signal, "error"),
            Err(Stop::Full) => {
                let holders = [
                    (!self.columns.sort_keys.is_empty() && !self.options.count, "--sort"),
                    (self.options.distinct, "--distinct"),
                    (matches!(self.printer, Printer::Table(_)), "--format table"),
                ];
                let holders: Vec<_> = holders.iter().filter(|it| it.0).map(|it| it.1).collect();
                self.toplevel.report(&format!(
                    "error: Not enough memory to hold the answers for {}\n\
                     help: ask for fewer, or raise --memory-limit",
                    holders.join(" and ")
                ));
                Ok(Status::Error)
            }
        }
    }
}

fn sorts_by_shown(columns: &Columns) -> bool {
    columns.sort_keys.iter().all(|key| key.column < columns.shown)
}

/// Text shares its stream with the program, and starts on a line of its own.
fn print(toplevel: &mut Toplevel, options: &Options, outlet: &Outlet, text: &str) {
    if options.format != Format::Text {
        outlet.print(text);
    } else if !text.is_empty() {
        toplevel.start_line();
        toplevel.print(text);
    }
}
