//! The work budget that all long algebra polls, and the ways a computation can end early.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// A limit that ended a computation early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The work budget ran out.
    Work,
    /// The timeout passed.
    Timeout,
    /// The cancel flag was set.
    Cancelled,
    /// A number field would have too large a degree.
    Degree,
    /// A number, an exponent or an expansion would be too large.
    Size,
    /// Rules built terms that nest too deeply.
    Nesting,
}

impl Limit {
    /// The name that reports use, such as `work`.
    pub fn name(self) -> &'static str {
        match self {
            Limit::Work => "work",
            Limit::Timeout => "timeout",
            Limit::Cancelled => "cancelled",
            Limit::Degree => "degree",
            Limit::Size => "size",
            Limit::Nesting => "nesting",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Why an operation gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// A limit was hit.
    Limit(Limit),
    /// A divisor is exactly zero.
    DivisionByZero,
    /// A large radicand turned out to have a factor, so values made so far are no longer in
    /// normal form. [`crate::Ring::run`] starts again with the finer base.
    Refined,
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Stop::Limit(limit)
    }
}

/// The result of an operation that polls the budget.
pub type Result<T> = std::result::Result<T, Stop>;

/// Counts work in units of very roughly a nanosecond, and watches the clock and a cancel flag.
#[derive(Clone, Debug)]
pub struct Budget {
    spent: Cell<u64>,
    next_poll: Cell<u64>,
    work: u64,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
}

impl Budget {
    /// About two seconds' worth.
    pub const DEFAULT_WORK: u64 = 2_000_000_000;
    const POLL_INTERVAL: u64 = 100_000;

    /// A budget that ends at whichever of the three comes first.
    pub fn new(work: u64, deadline: Option<Instant>, cancel: Option<Arc<AtomicBool>>) -> Self {
        Budget { spent: Cell::new(0), next_poll: Cell::new(0), work, deadline, cancel }
    }

    /// Records work that is about to be done. Once this fails, it always fails.
    #[inline]
    pub fn spend(&self, units: usize) -> Result<()> {
        let spent = self.spent.get().saturating_add(units as u64);
        self.spent.set(spent);
        if spent < self.next_poll.get() { Ok(()) } else { self.poll(spent) }
    }

    /// Records `count` products of numbers with the given lengths in bits.
    #[inline]
    pub fn spend_products(&self, count: usize, a_bits: u64, b_bits: u64) -> Result<()> {
        let each = match a_bits + b_bits {
            0..63 => 8,
            _ => {
                let (a, b) = (a_bits as usize / 64 + 1, b_bits as usize / 64 + 1);
                120 + 2 * (a + b) + a.saturating_mul(b) / 2
            }
        };
        self.spend(count.saturating_mul(each))
    }

    #[cold]
    fn poll(&self, spent: u64) -> Result<()> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Limit::Cancelled.into());
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Limit::Timeout.into());
        }
        if spent > self.work {
            return Err(Limit::Work.into());
        }
        self.next_poll.set(spent.saturating_add(Self::POLL_INTERVAL).min(self.work));
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(Self::DEFAULT_WORK, None, None)
    }
}
