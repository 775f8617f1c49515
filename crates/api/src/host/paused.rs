//! A simplification that runs a slice of work at a time.
//!
//! It keeps its place on a thread of its own, which runs only while its owner waits for it. So no
//! two things run at once, and no result depends on timing.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use denest_algebra::Pacer;
use denest_engine::{Detail, Engine, Outcome, simplify};

use crate::Expr;

/// How a slice ended.
pub enum Progress {
    Unfinished,
    /// There is no outcome if the expression has no value.
    Finished(Option<Box<Outcome>>),
}

/// To drop this cancels the work, and its thread ends.
pub struct Paused {
    /// Each message allows so much more work.
    slices: Sender<u64>,
    reports: Receiver<Progress>,
}

/// The other ends of those channels.
#[derive(Debug)]
struct Worker {
    slices: Mutex<Receiver<u64>>,
    reports: Sender<Progress>,
    /// Where the present slice ends.
    end: AtomicU64,
}

impl Worker {
    /// Waits for the next slice. False if none will come.
    fn start_slice(&self, spent: u64) -> bool {
        let Some(slice) = self.slices.lock().ok().and_then(|slices| slices.recv().ok()) else {
            return false;
        };
        self.end.store(spent.saturating_add(slice), Ordering::Relaxed);
        true
    }
}

impl Pacer for Worker {
    fn wait(&self, spent: u64) -> bool {
        spent < self.end.load(Ordering::Relaxed)
            || (self.reports.send(Progress::Unfinished).is_ok() && self.start_slice(spent))
    }
}

impl Paused {
    /// None on a platform that gives no thread.
    pub fn new(engine: &Engine, expr: &Expr) -> Option<Paused> {
        let (slices, allowed) = channel();
        let (reporter, reports) = channel();
        let worker = Arc::new(Worker { slices: allowed.into(), reports: reporter, end: 0.into() });
        let engine = engine.clone();
        let expr = expr.clone();
        let work = move || {
            if worker.start_slice(0) {
                let mut budget = engine.settings.budget().paced(worker.clone());
                let outcome = simplify(&engine, &expr, Detail::None, &mut budget);
                // The owner may have gone.
                let _ = worker.reports.send(Progress::Finished(outcome.ok().map(Box::new)));
            }
        };
        std::thread::Builder::new().name("denest".into()).spawn(work).ok()?;
        Some(Paused { slices, reports })
    }

    /// Lets it do so much more work, and waits for that.
    pub fn resume(&self, work: u64) -> Progress {
        let report = self.slices.send(work).ok().and_then(|()| self.reports.recv().ok());
        report.unwrap_or(Progress::Finished(None))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Simplifier;

    #[test]
    fn work_in_slices_gives_what_work_in_one_piece_does() {
        let simplifier = Simplifier::new();
        let expr: Expr = "sqrt(cbrt(5) - cbrt(4)) + cbrt(cbrt(2) - 1)".parse().unwrap();
        let paused = Paused::new(&simplifier.engine, &expr).unwrap();
        let mut slices = 1;
        let outcome = loop {
            match paused.resume(1000) {
                Progress::Unfinished => slices += 1,
                Progress::Finished(outcome) => break outcome.unwrap(),
            }
        };
        assert!(slices > 2, "{slices}");
        assert_eq!(outcome.output, simplifier.simplify(&expr).unwrap().output);
    }
}
