//! Runs a job without the GIL, and lets Ctrl-C stop it.
//!
//! Only the calling thread can run Python's signal handlers, so the job gets a thread of its own.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const POLL: Duration = Duration::from_millis(20);

/// The job gets a flag that is set when a signal handler raises.
pub fn interruptibly<T: Send>(
    py: Python,
    job: impl FnOnce(Arc<AtomicBool>) -> T + Send,
) -> PyResult<T> {
    py.detach(|| {
        let flag = Arc::new(AtomicBool::new(false));
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| {
            let given = flag.clone();
            thread::Builder::new().spawn_scoped(scope, move || drop(sender.send(job(given))))?;
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(result) => return Ok(result),
                    Err(mpsc::RecvTimeoutError::Disconnected) => {
                        return Err(PyRuntimeError::new_err("the job failed"));
                    }
                    Err(mpsc::RecvTimeoutError::Timeout) => {
                        Python::attach(|py| py.check_signals())
                            .inspect_err(|_| flag.store(true, Ordering::Relaxed))?;
                    }
                }
            }
        })
    })
}
