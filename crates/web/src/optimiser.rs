//! Choosing the free parameters of a case. The last run has the command's default effort.

use crate::meter::{DIVISORS, Meter, of_all_runs};
use crate::protocol::{Answer, Source};
use crate::view::{check_size, worst};
use crate::{Result, send};
use batch::Options;
use strategy_search::default_evaluations;

pub(crate) fn optimise(source: &Source) -> Result {
    let whole = source.batch()?;
    check_size(source, &whole)?;
    let scenario = whole.scenario();
    let meter = Meter::new(of_all_runs(whole.solving_work() / scenario.case_count() as f64));
    let (mut best, mut failure) = (f64::INFINITY, None);
    for divisor in DIVISORS {
        let mut options = Options::default();
        options.effort = Some((default_evaluations(scenario.free_count()) / divisor).max(1));
        let batch = source.batch_with(options)?;
        let case = batch.case(source.case(&batch), &meter);
        match &case.result {
            Ok(found) => {
                let value = found.average.unwrap_or(found.worst.upper);
                if value < best {
                    best = value;
                    send(&Answer::Optimised {
                        strategy: batch.pinned(&case),
                        worst: worst(found.worst).text,
                    });
                }
            }
            Err(error) => failure = Some(error.clone()),
        }
    }
    failure.filter(|_| best.is_infinite()).map_or(Ok(()), |error| Err(error.into()))
}
