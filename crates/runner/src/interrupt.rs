//! Ctrl-C, a time limit or a dropped connection: the work ends with the best so far, or the program
//! ends and leaves nothing half written.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};

/// Not every system lets a thread wait for a signal.
const POLL: Duration = Duration::from_millis(20);
/// A shell and the system can each send a signal for one cause. Within this time they count as one.
const ECHO: Duration = Duration::from_secs(2);

static GRACEFUL: AtomicBool = AtomicBool::new(false);
static REQUESTED: AtomicBool = AtomicBool::new(false);

/// From now on the first signal only [asks](requested) the work to end.
pub(crate) fn keep_best_so_far() {
    GRACEFUL.store(true, Relaxed);
    watch();
}

pub(crate) fn requested() -> bool {
    REQUESTED.load(Relaxed)
}

/// From now on a signal that ends the program first removes its unfinished files.
pub(crate) fn watch() {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        let caught = Arc::new(AtomicUsize::new(0));
        let seen = Arc::clone(&caught);
        // Without the thread, a signal ends the program at once, and the next run clears up.
        if std::thread::Builder::new().spawn(move || answer(&seen)).is_ok() {
            for signal in signals_to_catch() {
                let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
            }
        }
    });
}

fn answer(caught: &AtomicUsize) -> ! {
    let mut asked_at = None::<Instant>;
    loop {
        std::thread::sleep(POLL);
        match caught.swap(0, Relaxed) as i32 {
            0 => {}
            _ if GRACEFUL.swap(false, Relaxed) => {
                asked_at = Some(Instant::now());
                REQUESTED.store(true, Relaxed);
            }
            signal if signal != SIGINT && asked_at.is_some_and(|at| at.elapsed() < ECHO) => {}
            signal => clean_up_and_end(signal),
        }
    }
}

/// A signal that was inherited as ignored, as under `nohup`, stays so. Only Linux tells which those
/// are without `unsafe`; elsewhere SIGHUP is left as it is, so that `nohup` still works.
fn signals_to_catch() -> Vec<i32> {
    #[cfg(unix)]
    if let Some(ignored) = ignored_signals() {
        let all = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
        return all.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0).collect();
    }
    vec![SIGINT, SIGTERM]
}

/// Bit 0 is for signal 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

fn clean_up_and_end(signal: i32) -> ! {
    let _until_the_end = files::discard_unfinished();
    // Ending by the signal itself tells a shell to stop its script too.
    let _ = low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}
