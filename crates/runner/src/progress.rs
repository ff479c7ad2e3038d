//! A progress bar that appears only on a terminal, and only once the work has taken a while.

use crate::console::Console;
use batch::Observer;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const FIRST_DRAW: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// The bar's length, in the units of its counter.
const FULL: u64 = 1 << 52;

pub(crate) struct Progress {
    /// Counter units for each unit of work; zero if there is no bar.
    scale: f64,
    done: AtomicU64,
    bar: ProgressBar,
}

impl Progress {
    /// Runs `work`, which advances by `total` in all.
    pub(crate) fn show<T>(
        console: Console,
        label: &str,
        total: f64,
        work: impl FnOnce(&Self) -> T,
    ) -> T {
        if !console.shows_progress() {
            return work(&Self::hidden());
        }
        let progress = &Self { scale: FULL as f64 / total.max(1.0), ..Self::hidden() };
        if let Ok(style) =
            ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {eta:>4} {msg}")
        {
            progress.bar.set_style(style);
        }
        progress.bar.set_prefix(label.to_owned());
        let (working, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let mut wait = FIRST_DRAW;
                while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    if std::mem::replace(&mut wait, REDRAW) == FIRST_DRAW {
                        progress.bar.set_draw_target(ProgressDrawTarget::stderr());
                    }
                    progress.bar.set_position(progress.done.load(Relaxed).min(FULL));
                }
                progress.bar.finish_and_clear();
            });
            let _until_done = working;
            work(progress)
        })
    }

    fn hidden() -> Self {
        let bar = ProgressBar::with_draw_target(Some(FULL), ProgressDrawTarget::hidden());
        Self { scale: 0.0, done: AtomicU64::new(0), bar }
    }
}

impl Observer for Progress {
    fn advanced(&self, work: f64) {
        if self.scale > 0.0 {
            self.done.fetch_add((work * self.scale) as u64, Relaxed);
        }
    }

    fn reached(&self, best: f64) {
        self.bar.set_message(format!("best {best:.6}"));
    }

    fn bracketed(&self, lower: Option<f64>, upper: Option<f64>) {
        let [lower, upper] =
            [lower, upper].map(|bound| bound.map_or("?".to_owned(), |bound| format!("{bound:.6}")));
        self.bar.set_message(format!("between {lower} and {upper}"));
    }

    fn cancelled(&self) -> bool {
        crate::interrupt::requested()
    }
}
