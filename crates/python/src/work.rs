//! Long work: on all cores, without the GIL, and ended by Ctrl-C.

use crate::error::refusal;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const POLL: Duration = Duration::from_millis(30);

/// Tells the work that Python has raised an exception, as a rule `KeyboardInterrupt`.
#[derive(Default)]
pub(crate) struct Interrupt(AtomicBool);

impl Interrupt {
    pub(crate) fn is_raised(&self) -> bool {
        self.0.load(Relaxed)
    }
}

impl batch::Observer for Interrupt {
    fn cancelled(&self) -> bool {
        self.is_raised()
    }
}

/// Each call has threads of its own. A lasting pool would hang in the child of a `fork`, which is how
/// process pools start, and would make one Python thread's work wait for another's.
pub(crate) fn in_parallel<T: Send>(
    py: Python,
    work: impl FnOnce(&Interrupt) -> PyResult<T> + Send,
) -> PyResult<T> {
    py.detach(|| {
        let threads = rayon::ThreadPoolBuilder::new().build();
        let threads =
            threads.map_err(|error| refusal(format!("cannot start the threads: {error}")))?;
        let interrupt = &Interrupt::default();
        let (sender, receiver) = mpsc::channel();
        threads.in_place_scope(|scope| {
            scope.spawn(move |_| drop(sender.send(work(interrupt))));
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(result) => return result,
                    // The scope passes the panic on.
                    Err(RecvTimeoutError::Disconnected) => return Err(refusal("the work failed")),
                    // Python runs signal handlers on its main thread alone, which may be this one.
                    Err(RecvTimeoutError::Timeout) => {
                        let signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
                        signals.inspect_err(|_| interrupt.0.store(true, Relaxed))?;
                    }
                }
            }
        })
    })
}
