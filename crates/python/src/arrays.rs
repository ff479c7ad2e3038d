//! Many exits or moments at once.

use crate::error::refusal;
use crate::work::in_parallel;
use exit_placement::{Strategy, Sweep};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Robots × exits in one task. Less than that in all is not worth any threads.
const TASK: usize = 8192;
const MAX_SWEPT: u64 = 50_000_000;
/// Exits that are swept between two looks at Ctrl-C.
const WAVE: u64 = 4096;

/// Each exit's position, time of finding, exact time and stepped time; its finder and its set of
/// crashed robots; those sets; and whether rounding decides any of the times.
pub(crate) type Swept<'py> =
    (Vec<Bound<'py, PyArray1<f64>>>, Vec<Bound<'py, PyArray1<u32>>>, Vec<Vec<usize>>, bool);

/// Returns whether rounding decides any of the times.
pub(crate) fn times(py: Python, strategy: &Strategy, exits: &mut [f64]) -> PyResult<bool> {
    let fill = |exits: &mut [f64]| {
        let mut is_tight = false;
        for exit in exits {
            let evacuation = strategy.evacuate(*exit);
            *exit = evacuation.time;
            is_tight |= evacuation.is_tight;
        }
        is_tight
    };
    let task =
        if strategy.model().crashes > 0 { 16 } else { (TASK / strategy.robots().len()).max(1) };
    if exits.len() <= task {
        return Ok(py.detach(|| fill(exits)));
    }
    in_parallel(py, |interrupt| {
        Ok(exits
            .par_chunks_mut(task)
            .filter(|_| !interrupt.is_raised())
            .map(fill)
            .reduce(|| false, |a, b| a | b))
    })
}

/// With no `exit`, the robots keep to their plans.
pub(crate) fn positions(
    py: Python,
    strategy: &Strategy,
    times: &[f64],
    exit: Option<f64>,
    places: &mut [f64],
) -> PyResult<()> {
    let evacuation = exit.map(|exit| strategy.evacuate(exit));
    let robots = strategy.robots().len();
    let fill = |(places, &time): (&mut [f64], &f64)| {
        let now = match &evacuation {
            Some(evacuation) => strategy.positions_in(evacuation, time),
            None => strategy.trajectories().iter().map(|path| path.position(time)).collect(),
        };
        places
            .chunks_mut(2)
            .zip(now)
            .for_each(|(place, point)| place.copy_from_slice(&point.to_array()));
    };
    if times.len() * robots <= TASK {
        py.detach(|| places.chunks_exact_mut(2 * robots).zip(times).for_each(fill));
        return Ok(());
    }
    in_parallel(py, |interrupt| {
        places
            .par_chunks_exact_mut(2 * robots)
            .zip(times)
            .filter(|_| !interrupt.is_raised())
            .for_each(fill);
        Ok(())
    })
}

pub(crate) fn sweep<'py>(
    py: Python<'py>,
    strategy: &Strategy,
    sweep: &Sweep,
) -> PyResult<Swept<'py>> {
    if sweep.exits() > MAX_SWEPT {
        return Err(refusal(format!(
            "a sweep is held in memory, and has at most {MAX_SWEPT} exits; `run` sums up any number"
        )));
    }
    let mut numbers = <[Vec<f64>; 4]>::default();
    let mut indices = <[Vec<u32>; 2]>::default();
    let mut is_tight = false;
    let mut sets = Vec::new();
    let mut set_numbers = BTreeMap::new();
    in_parallel(py, |interrupt| {
        let swept = |wave: u64| {
            let mut outcomes = Vec::new();
            sweep.for_each(wave * WAVE..(wave + 1) * WAVE, |outcome| outcomes.push(outcome));
            outcomes
        };
        batch::in_waves(
            sweep.exits().div_ceil(WAVE),
            2 * rayon::current_num_threads() as u64,
            swept,
            |waves| {
                for exit in waves.iter().flatten() {
                    let values =
                        [exit.exit_angle, exit.found_at, exit.exact_time, exit.stepped_time];
                    numbers.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
                    let crashed = strategy.crashed_for(exit);
                    let set = *set_numbers.entry(crashed).or_insert_with(|| {
                        sets.push(crashed.to_vec());
                        sets.len() - 1
                    });
                    is_tight |= exit.is_tight;
                    indices[0].push(exit.finder as u32);
                    indices[1].push(set as u32);
                }
                if interrupt.is_raised() { Err(refusal(batch::Error::Cancelled)) } else { Ok(()) }
            },
        )
    })?;
    Ok((
        numbers.map(|column| column.into_pyarray(py)).into(),
        indices.map(|column| column.into_pyarray(py)).into(),
        sets,
        is_tight,
    ))
}
