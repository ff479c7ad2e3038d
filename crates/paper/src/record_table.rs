//! Our records, set beside the paper's.

use crate::bounds::best_of_three;
use crate::estimate;
use crate::strategies::Builtin;
use disk_bounds::{Speed, lower};
use rayon::prelude::*;
use tables::Rows;

pub(crate) fn to_csv(records: &[(Speed, f64)]) -> Rows {
    let cells = |&(s, worst_case): &(Speed, f64)| {
        let [published, best] = [estimate::published(s), Builtin::FastChord.worst_case(s)]
            .map(|chord| best_of_three(s, chord));
        let lower = lower::overall(s);
        [s.get(), published, best, worst_case, lower, worst_case / lower]
    };
    let mut rows = Rows::header(["s", "published", "paper_true", "record", "lower", "ratio"]);
    for cells in records.par_iter().map(cells).collect::<Vec<_>>() {
        rows.numbers(cells).end();
    }
    rows
}
