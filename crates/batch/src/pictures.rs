//! From solved cases to what `figures` draws.

use crate::cases::setting;
use crate::{Batch, CaseError, Result, SolvedCase};
use figures::{Axis, Plot, Sketch, Subject};
use scenario::ErrorKind;
use std::collections::BTreeSet;

/// A case's place in the batch's plot, and the case itself if it is drawn.
pub(crate) struct Point {
    pub axes: Vec<f64>,
    pub worst: Option<f64>,
    pub drawn: Option<Box<SolvedCase>>,
}

impl Batch {
    /// A case ready to be drawn, with the run to `exit` or else to the worst; `None` if it failed.
    ///
    /// # Errors
    ///
    /// If it cannot be stepped with the batch's ticks, or `exit` is not finite.
    pub fn subject<'c>(
        &self,
        case: &'c SolvedCase,
        exit: Option<f64>,
    ) -> Result<Option<Subject<'c>>> {
        let Ok(solution) = &case.result else { return Ok(None) };
        let enclosed = (&solution.strategy, solution.worst);
        let names = self.robot_names(solution);
        let subject = Subject::enclosed(&self.title(case), enclosed, &names, self.dt, self.exits);
        let subject =
            subject.and_then(|subject| exit.into_iter().try_fold(subject, Subject::with_exit));
        Ok(Some(subject?))
    }

    /// The picture of a failed case, if its fault has a place. Free parameters are in the middle of
    /// their ranges.
    pub fn sketch(&self, case: &SolvedCase) -> Option<Sketch> {
        let (CaseError::Scenario(error) | CaseError::NoValidValue(error)) =
            case.result.as_ref().err()?
        else {
            return None;
        };
        let ErrorKind::Strategy(fault) = error.kind() else { return None };
        let values = match self.scenario.free_count() {
            0 => case.values.clone(),
            free => self.scenario.case(case.index, &vec![0.5; free]).values,
        };
        let (domain, robots) = self.scenario.draft(&values)?;
        let own = self.scenario.robot_names_in(&values);
        let names = self.names_or_usual(own.as_deref());
        Sketch::new(&self.title(case), &domain, &robots, &names, fault)
    }
}

/// The worst case against the axis with the most values, a line for each setting of the others.
pub(crate) fn batch_plot(batch: &Batch, points: &[Point]) -> Option<Plot> {
    let names: Vec<&str> = batch.scenario.axes().map(|(name, _)| name).collect();
    let distinct = |&axis: &usize| {
        points.iter().map(|point| point.axes[axis].to_bits()).collect::<BTreeSet<_>>().len()
    };
    let swept = (0..names.len()).max_by_key(distinct).filter(|_| points.len() > 1)?;
    let others = || (0..names.len()).filter(|&axis| axis != swept);

    // In order of value, as a colour scale must be.
    let mut sorted = Vec::from_iter(points);
    sorted.sort_by(|a, b| {
        let mut orders = others().chain([swept]).map(|axis| a.axes[axis].total_cmp(&b.axes[axis]));
        orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    });
    let mut plot = Plot::new(
        &batch.name,
        Axis::linear(names[swept]),
        Axis::linear("worst-case evacuation time"),
    );
    for line in sorted
        .chunk_by(|a, b| others().all(|axis| a.axes[axis].to_bits() == b.axes[axis].to_bits()))
    {
        let name =
            Vec::from_iter(others().map(|axis| setting(names[axis], line[0].axes[axis]))).join(" ");
        let places = line.iter().map(|point| (point.axes[swept], point.worst));
        plot = plot.broken_line(if name.is_empty() { "worst case" } else { &name }, places);
    }
    Some(plot)
}
