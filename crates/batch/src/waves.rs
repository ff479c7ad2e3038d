//! Work in parallel, results in order, memory bounded.

use rayon::prelude::*;

/// Makes items `0..count` in waves of `wave`, and hands each wave to `consume` while the next one
/// is being made. No thread ever blocks, so `produce` and `consume` may be parallel themselves.
///
/// # Errors
///
/// The first that `consume` returns.
pub fn in_waves<T: Send, E: Send>(
    count: u64,
    wave: u64,
    produce: impl Fn(u64) -> T + Sync,
    mut consume: impl FnMut(Vec<T>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let mut ready = Vec::new();
    let wave = wave.max(1);
    for first in (0..count).step_by(wave as usize) {
        let items = (0..wave.min(count - first) as usize).into_par_iter().with_max_len(1);
        let (consumed, made) =
            rayon::join(|| consume(ready), || items.map(|i| produce(first + i as u64)).collect());
        consumed?;
        ready = made;
    }
    consume(ready)
}
