//! Machines that wait for their next query, so that asking one allocates nothing.
//!
//! Each thread draws from a shelf of its own, and so writes to no memory that another uses.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::machine::Machine;

const SHELVES: usize = 64;
/// Enough for queries that nest a few deep.
const MACHINES_PER_SHELF: usize = 4;

/// Boxed, since a machine is large and moves in and out for each query.
type Machines = Vec<Box<Machine>>;

#[derive(Default)]
#[repr(align(128))]
struct Shelf(Mutex<Machines>);

impl Shelf {
    fn machines(&self) -> MutexGuard<'_, Machines> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Pool([OnceLock<Arc<Shelf>>; SHELVES]);

/// The way back to the shelf that a machine came from.
pub(super) struct Ticket(Arc<Shelf>);

impl Pool {
    pub fn new() -> Self {
        Self([const { OnceLock::new() }; SHELVES])
    }

    #[inline]
    pub fn take(&self) -> (Option<Box<Machine>>, Ticket) {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static SHELF: usize = THREADS.fetch_add(1, Ordering::Relaxed) % SHELVES);
        let shelf = self.0[SHELF.with(|&number| number)].get_or_init(Arc::default);
        (shelf.machines().pop(), Ticket(Arc::clone(shelf)))
    }
}

impl Ticket {
    #[inline]
    pub fn give_back(self, mut machine: Box<Machine>) {
        machine.reset();
        let mut machines = self.0.machines();
        if machines.len() < MACHINES_PER_SHELF {
            machines.push(machine);
        }
    }
}
