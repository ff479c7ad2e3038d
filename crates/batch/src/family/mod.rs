//! Both bounds for each problem of a family. Neighbours start from each other's results.

mod band;
mod bounds;
mod course;
mod source;
mod structure;
mod tables;

pub use bounds::{FamilyBounds, FamilyMember};
pub use course::Keep;

use crate::authorship::family_axes;
use crate::solve::Neighbour;
use crate::{Batch, Bracket, Error, Observer, Result, Solve, names_in};
use course::Course;
use scenario::ProblemFlags;
use source::Source;
use std::path::{Path, PathBuf};

/// Problems that differ in the values of some parameters, which are its *axes*.
///
/// ```
/// let mut flags = scenario::ProblemFlags::default();
/// flags.speeds = vec!["v".to_owned(), "v".to_owned()];
/// let mut family = batch::Family::of(&flags, &["v=1,2".to_owned()])?;
/// family.effort = Some(1000);
/// let bounds = family.run(&|_, _| Ok(()), &())?;
/// let upper = bounds.members.iter().map(|member| member.bracket()?.upper());
/// assert_eq!(Vec::from_iter(upper), [Some(4.826446), Some(2.413223)]);
/// # Ok::<(), batch::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family {
    /// The seed of the searches.
    pub seed: u64,
    /// As [`Solve::effort`], for each member on average. The default is less than half that of a solve.
    pub effort: Option<u64>,
    /// The number of the one case to solve, if not all.
    pub case: Option<u64>,
    /// Scenarios or solves' folders, from which each member starts that can.
    pub starts: Vec<PathBuf>,
    source: Source,
    folder: Option<PathBuf>,
}

impl Family {
    /// The total by which it advances an observer.
    pub const WORK: f64 = 1.0;

    /// For `flags` whose formulas use parameters. Each of the `sets` gives one its values, as `--set` does.
    ///
    /// # Errors
    ///
    /// If one of those is at fault, or nothing uses it.
    pub fn of(flags: &ProblemFlags, sets: &[String]) -> Result<Self> {
        Source::of_flags(flags, sets).map(Self::new)
    }

    /// For the cases of a scenario.
    pub fn of_scenario(batch: &Batch) -> Self {
        Self { seed: batch.record.seed, ..Self::new(Source::of_scenario(batch)) }
    }

    fn new(source: Source) -> Self {
        Self { seed: 0, effort: None, case: None, starts: Vec::new(), source, folder: None }
    }

    /// Goes on from the members that earlier runs left in `folder`, whether they are asked for now or not.
    ///
    /// # Errors
    ///
    /// If the folder has a family with other axes.
    pub fn resume(&mut self, folder: &Path) -> Result {
        if let Some(axes) = family_axes(&folder.join(Bracket::BOUNDS)) {
            // An axis may have just one value this time.
            if !self.source.axes.iter().all(|own| axes.contains(own))
                || !axes.iter().all(|axis| self.source.has_parameter(axis))
            {
                return Err(Error::NoFamily(format!(
                    "{} has the results for a family along `{}`; write to another folder",
                    folder.display(),
                    axes.join("` and `")
                )));
            }
            self.source.axes = axes;
        }
        self.folder = Some(folder.to_owned());
        Ok(())
    }

    /// Whether it has an axis, and so is more than one problem.
    pub fn has_axes(&self) -> bool {
        !self.source.axes.is_empty()
    }

    /// Its one problem, if it has no axis.
    ///
    /// # Errors
    ///
    /// As [`Solve::of_scenario`] and [`Solve::begin_from`].
    pub fn only_solve(&self, observer: &dyn Observer) -> Result<Option<Solve>> {
        if self.has_axes() {
            return Ok(None);
        }
        self.asked()?;
        let mut solve = self.source.solve_at(&[], self.seed, observer)?;
        solve.effort = self.effort;
        self.starts.iter().try_for_each(|start| solve.begin_from(start, observer))?;
        Ok(Some(solve))
    }

    /// The names of the members that it is to solve, which are also those of their folders.
    ///
    /// # Errors
    ///
    /// If it has too many, or no such [case](Self::case).
    pub fn member_names(&self) -> Result<Vec<String>> {
        Ok(self.asked()?.iter().map(|values| self.source.name(values)).collect())
    }

    fn asked(&self) -> Result<Vec<Vec<f64>>> {
        let cases = self.source.cases()?;
        let Some(case) = self.case else { return Ok(cases) };
        let missing = || {
            Error::NoFamily(format!(
                "there is no case {case}: the cases are numbered from 0 to {}",
                cases.len() - 1
            ))
        };
        Ok(vec![cases.get(case as usize).ok_or_else(missing)?.clone()])
    }

    /// The values of the members in its folder.
    fn earlier(&self) -> Vec<Vec<f64>> {
        let Some(folder) = &self.folder else { return Vec::new() };
        let names = names_in(folder).unwrap_or_default().into_iter();
        let solved = names.filter(|name| folder.join(name).join(Bracket::BOUNDS).is_file());
        solved.filter_map(|name| self.source.values_in(name.to_str()?)).collect()
    }

    /// Solves the members, and gives each result to `keep` as soon as it is there. If `observer` cancels, the result
    /// is the best so far. It is the same on any number of threads.
    ///
    /// # Errors
    ///
    /// If the folder has a member for another problem, a start fits no member, or `observer` cancels before the earlier
    /// runs' proofs are checked. Any other failure is that of one member.
    pub fn run(&self, keep: &Keep, observer: &dyn Observer) -> Result<FamilyBounds> {
        let (asked, earlier) = (self.asked()?, self.earlier());
        let mut all =
            [asked.clone(), if self.case.is_none() { earlier.clone() } else { Vec::new() }]
                .concat();
        all.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        all.dedup();
        let mut course = Course::new(self, keep, observer);
        for values in earlier.iter().filter(|values| !all.contains(values)) {
            let name = self.source.name(values);
            let neighbour = self
                .folder
                .iter()
                .map(|folder| (values.clone(), Neighbour::in_folder(&name, &folder.join(&name))));
            course.onlookers.extend(neighbour);
        }
        for values in all {
            let [is_asked, has_results] =
                [&asked, &earlier].map(|members| members.contains(&values));
            course.add(values, is_asked, has_results)?;
        }
        course.run()
    }
}
