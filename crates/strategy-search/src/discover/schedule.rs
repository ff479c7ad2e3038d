//! How much effort a problem needs, and how a search shares it out.

use exit_placement::{Communication, Model, Problem};

/// A polygon with up to this many corners gets the whole default effort.
const FEW_CORNERS: u64 = 10;

/// The default effort, and the shares of any effort by which exploring, breeding and sifting end.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub evaluations: u64,
    pub explored: f64,
    pub bred: f64,
    /// Near a speed where the best structure changes, it shows only with many waypoints.
    pub sifted: f64,
    /// Exploring and breeding each end early once this share of the effort has brought no gain.
    pub patience: f64,
}

/// The evaluations that a [`search`](crate::search) for this problem usually needs.
pub fn search_evaluations(problem: &Problem) -> u64 {
    // An evaluation takes longer with each corner.
    let corners = problem.model.domain.corners().len() as u64;
    Schedule::of(problem).evaluations * FEW_CORNERS / corners.max(FEW_CORNERS)
}

impl Schedule {
    pub(super) fn of(Problem { team, model, .. }: &Problem) -> Self {
        let usual =
            Self { evaluations: 3_000_000, explored: 0.3, bred: 0.75, sifted: 0.75, patience: 1.0 };
        if *model == Model::default()
            && team.len() == 2
            && team.iter().all(|member| member.must_exit)
        {
            // Two robots in the disk have few structures, and most of their gain is in the waypoints.
            Self { evaluations: 800_000, explored: 0.12, bred: 0.4, sifted: 0.7, ..usual }
        } else if *model == Model::default() && team.len() == 2 {
            // A queen and her servant gain little from a better structure, so that is hard to find.
            usual
        } else if model.communication == Communication::Wireless && model.crashes == 0 {
            // A larger team of several speeds has so many structures that a better one can come late.
            let has_one_speed = team.iter().all(|member| member.speed == team[0].speed);
            if has_one_speed || team.len() == 2 { Self { patience: 0.12, ..usual } } else { usual }
        } else if model.communication == Communication::FaceToFace && team.len() > 2 {
            // Each costs a hundred times as much.
            Self { evaluations: 100_000, ..usual }
        } else {
            // Each costs ten times as much.
            Self { evaluations: 800_000, ..usual }
        }
    }
}
