//! Standard output, which answers share with the program, and messages on standard error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::{Exit, Status, Toplevel};
use crate::session::Output;

const BUFFER_BYTES: usize = 64 << 10;

/// What stops a query from outside.
#[derive(Clone, Default)]
pub(super) struct Alarm {
    /// Set by Ctrl-C, and once standard output has failed.
    pub interrupt: Arc<AtomicBool>,
    write_error: Arc<OnceLock<io::Error>>,
}

/// A terminal gets each line at once, and anything else gets large blocks.
pub(super) fn standard(alarm: Alarm) -> Output {
    let writer = Watched { stdout: io::stdout(), alarm };
    Output::new(match writer.stdout.is_terminal() {
        true => Box::new(writer),
        false => Box::new(BufWriter::with_capacity(BUFFER_BYTES, writer)),
    })
}

/// Never fails, but interrupts the query instead: a program that catches every error would
/// otherwise write to a closed pipe for ever.
struct Watched {
    stdout: Stdout,
    alarm: Alarm,
}

impl Watched {
    fn attempt(&mut self, action: impl FnOnce(&mut Stdout) -> io::Result<()>) {
        if self.alarm.write_error.get().is_none()
            && let Err(error) = action(&mut self.stdout)
        {
            self.alarm.write_error.get_or_init(|| error);
            self.alarm.interrupt.store(true, Ordering::Relaxed);
        }
    }
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stdout| stdout.write_all(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(Stdout::flush);
        Ok(())
    }
}

impl Toplevel {
    pub(super) fn print(&mut self, text: &str) {
        // A failure goes to the alarm.
        let _ = self.machine.session().output.write(text);
    }

    pub(super) fn flush(&mut self) {
        let _ = self.machine.session().output.flush();
    }

    pub(super) fn start_line(&mut self) {
        if self.machine.session().output.column() > 0 {
            self.print("\n");
        }
    }

    /// Writes a message to standard error, after all that has been printed.
    pub(super) fn report(&mut self, message: &str) {
        if io::stdout().is_terminal() && io::stderr().is_terminal() {
            self.start_line();
        }
        self.flush();
        // There is nowhere left to report a failure.
        let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
    }

    /// Ends the process if nothing more can be printed.
    pub(super) fn check_output(&self) -> Result<(), Exit> {
        match self.alarm.write_error.get() {
            Some(_) => Err(Exit(Status::Success)),
            None => Ok(()),
        }
    }

    /// Flushes the output and gives the final status. A reader that has seen enough is no error.
    pub(super) fn finish(&mut self, status: Status) -> Status {
        self.flush();
        match self.alarm.write_error.get() {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                self.report(&format!("error: cannot write to standard output: {error}"));
                Status::Error
            }
            _ => status,
        }
    }
}
