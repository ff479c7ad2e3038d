//! All that `evac reproduce` checks and draws.

use crate::claim;
use crate::constants::Constants;
use crate::open_problem::Gaps;
use crate::step_study::StepStudy;
use crate::{headline, plots, record_table, theorems};
use batch::authorship::sealed;
use batch::{Error, Observer, Result};
use figures::{Figure, Layout};
use records::TwoRobots;
use std::path::PathBuf;
use tables::Rows;

const TABLES: [&str; 4] = ["claims", "records", "best-known", "unequal-face-to-face"];
const PLOTS: [&str; 5] =
    ["step-study", "open-problem", "upper-bounds", "lower-bounds", "best-bounds"];

/// The paper's claims, checked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reproduction {
    /// The verdicts and the study of step sizes, for people to read.
    pub text: String,
    /// How many claims do not hold.
    pub failed_claims: u64,
    /// The name and the contents of each table and figure.
    pub files: Vec<(String, Vec<u8>)>,
}

impl Reproduction {
    /// The names that its [`files`](Self::files) will have.
    pub fn file_names() -> Vec<PathBuf> {
        let tables = TABLES.iter().chain(&PLOTS).map(|stem| format!("{stem}.csv"));
        let figures = PLOTS.iter().flat_map(|stem| [format!("{stem}.svg"), format!("{stem}.tex")]);
        tables.chain(figures).map(PathBuf::from).collect()
    }

    /// Does the work, which advances `observer` by 1 in all.
    ///
    /// # Errors
    ///
    /// If a stored strategy is invalid, or a constant of the paper cannot be found at all.
    pub fn run(layout: &Layout, observer: &dyn Observer) -> Result<Self> {
        let mut done = Self::default();
        let best = TwoRobots::new().map_err(batch::Error::from)?;
        let ((constants, mut claims), (largest, estimates)) = rayon::join(
            || rayon::join(Constants::find, theorems::claims),
            || rayon::join(|| best.largest_ratio(), plots::estimates),
        );
        let missing = || Error::Bug("a constant of the paper cannot be found".to_owned());
        let constants = constants.ok_or_else(missing)?;
        claims.extend(constants.claims());

        claims.extend(headline::claims(&largest));
        done.add_table("claims", &claim::to_csv(&claims));
        observer.advanced(0.4);

        let study = StepStudy::run().ok_or_else(missing)?;
        done.add_plot("step-study", &study.to_csv(), study.plot().figure(layout));
        observer.advanced(0.3);

        done.add_table("records", &record_table::to_csv(best.records()));
        done.add_table("best-known", &records::best_known_table().map_err(batch::Error::from)?);
        done.add_table(
            "unequal-face-to-face",
            &records::unequal_speeds_table().map_err(batch::Error::from)?,
        );

        let gaps = Gaps::new(&best, &estimates);
        done.add_plot(
            "open-problem",
            &gaps.to_csv(),
            gaps.plot(headline::rounded_up(&largest)).figure(layout),
        );
        for figure in plots::figures(&constants, estimates) {
            done.add_plot(figure.stem, &figure.table(), figure.plot(best.records()).figure(layout));
        }
        observer.advanced(0.3);
        done.text =
            [claim::to_table(&claims), study.to_table(), study.answer(&constants)].join("\n");
        done.failed_claims = claims.iter().filter(|claim| !claim.holds).count() as u64;
        Ok(done)
    }

    fn add_table(&mut self, stem: &str, table: &Rows) {
        self.files.push((format!("{stem}.csv"), table.as_ref().to_vec()));
    }

    fn add_plot(&mut self, stem: &str, table: &Rows, figure: Figure) {
        self.add_table(stem, table);
        for (name, text) in
            [(format!("{stem}.svg"), figure.svg), (format!("{stem}.tex"), figure.tikz)]
        {
            let text = sealed(&name, &text);
            self.files.push((name, text.into()));
        }
    }
}
