//! Progress and cancelling, as the caller of any long work passes them in.

/// Watches long work, from any of its threads. `()` watches nothing.
pub trait Observer: Sync {
    /// So much more is done, in the units in which the work gave its total.
    fn advanced(&self, _work: f64) {}

    /// The best result so far, in units of time.
    fn reached(&self, _best: f64) {}

    /// The best bounds so far, in units of time, for work that improves a lower and an upper one.
    fn bracketed(&self, _lower: Option<f64>, _upper: Option<f64>) {}

    /// Whether to stop now.
    fn cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}
