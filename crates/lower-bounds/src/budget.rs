//! How much work a proof may do, and how it reports on it.

use exit_placement::Observer;

/// The effort is used up, or the observer has cancelled.
pub(crate) struct Spent;

#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub left: u64,
    pub observer: &'a dyn Observer,
}

impl Budget<'_> {
    pub(crate) fn spend(&mut self, states: usize) -> Result<(), Spent> {
        self.left = self
            .left
            .checked_sub(states as u64)
            .filter(|_| !self.observer.cancelled())
            .ok_or(Spent)?;
        self.observer.advanced(states as f64);
        Ok(())
    }
}
