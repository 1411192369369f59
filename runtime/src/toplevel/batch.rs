//! `-g` and `-q`: goals that run without anyone to ask.

use std::time::{Duration, Instant};

use super::answer::Answer;
use super::format::Printer;
use super::goal::Goal;
use super::options::Options;
use super::{Exit, Status, Toplevel};
use crate::machine::Signal;

impl Toplevel {
    /// Runs each `-g` until one goes wrong, and then `-q`.
    pub(super) fn run_batch(&mut self, options: &Options) -> Result<Status, Exit> {
        for text in &options.goals {
            let goal = self.read_argument(text)?;
            match self.run_once(goal.term, "error")? {
                Status::Success => {}
                Status::Failure => {
                    self.report(&format!("warning: Goal failed: {text}"));
                    return Ok(Status::Failure);
                }
                status => return Ok(status),
            }
        }
        let Some(text) = &options.query else { return Ok(Status::Success) };
        let goal = self.read_argument(text)?;
        match self.print_answers(&goal, options) {
            Ok(0) => Ok(Status::Failure),
            Ok(_) => Ok(Status::Success),
            Err(signal) => self.report_signal(signal, "error"),
        }
    }

    fn read_argument(&mut self, text: &str) -> Result<Goal, Exit> {
        self.read_goal(text).map_err(|error| Exit(self.report_syntax_error(text, &error)))
    }

    /// Gives the number of answers.
    fn print_answers(&mut self, goal: &Goal, options: &Options) -> Result<u64, Signal> {
        let printer = Printer::new(options, &goal.variables);
        let (mut line, mut pace) = (String::new(), Pace::default());
        printer.header(&mut line, &goal.variables);
        self.print_line(&mut line);

        let mut query = self.machine.open_query(goal.term);
        let mut count = 0;
        while options.limit != Some(count) && self.machine.next_answer(&mut query)? {
            count += 1;
            if printer != Printer::Count {
                Answer::render(&mut self.machine, &goal.variables, &mut line, |answer, line| {
                    printer.answer(line, answer)
                })?;
                self.print_line(&mut line);
                if pace.is_due(count) {
                    self.flush();
                }
            }
        }
        self.machine.close_query(query);

        printer.footer(&mut line, count);
        self.print_line(&mut line);
        Ok(count)
    }

    /// Prints and empties `line`, apart from anything that the program has written.
    fn print_line(&mut self, line: &mut String) {
        if !line.is_empty() {
            self.start_line();
            line.push('\n');
            self.print(line);
            line.clear();
        }
    }
}

/// When to flush, so that a pipe sees the first answers and slow ones at once, and a flood costs
/// few system calls.
#[derive(Default)]
struct Pace {
    next_flush: Option<Instant>,
}

impl Pace {
    const FIRST_ANSWERS: u64 = 16;
    const INTERVAL: Duration = Duration::from_millis(50);

    fn is_due(&mut self, answers: u64) -> bool {
        if answers <= Self::FIRST_ANSWERS {
            return true;
        }
        let now = Instant::now();
        let is_due = self.next_flush.is_none_or(|moment| now >= moment);
        if is_due {
            self.next_flush = Some(now + Self::INTERVAL);
        }
        is_due
    }
}
