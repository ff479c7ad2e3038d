//! A strategy, and its figures.

use crate::curve::Curve;
use crate::drawing::Drawing;
use crate::layout::Canvas;
use crate::scene::{Scene, robot_names};
use crate::text::Text;
use crate::ties::{Tie, ties};
use crate::{Layout, Placement, disk, plot, times};
use agent_motion::DVec2;
use exit_placement::{SettingsError, Strategy, Sweep, WorstCase};
use std::sync::OnceLock;

/// Beyond this many robots × stretches, the only peak that is looked for is the worst.
const MAX_PEAK_WORK: usize = 300_000;

/// A strategy that has been swept, and can be drawn.
#[derive(Clone, Debug)]
pub struct Subject<'a> {
    pub(crate) scene: Scene<'a>,
    pub(crate) curve: Curve,
    /// The SVG of each kind in the default layout, which a report has both in its page and as a file.
    on_screen: [OnceLock<String>; 2],
}

/// Which of a [`Subject`]'s figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The domain with each robot's path, the times at its corners, and the run to the worst exit.
    Disk,
    /// The exact and the stepped time against the exit. Its size does not grow with the exits, and
    /// every pixel column keeps its highest and lowest time.
    Times,
}

impl<'a> Subject<'a> {
    /// Takes a strategy with its worst case, and sweeps `exits` exits with ticks of `dt` units of time.
    /// Robots beyond `names` are numbered. In a name, simple TeX between dollar signs, such as `$R_1$`,
    /// is set as mathematics.
    ///
    /// # Errors
    ///
    /// If `dt`, `exits` or the number of ticks is past its limit.
    pub fn enclosed(
        title: &str,
        (strategy, worst): (&'a Strategy, WorstCase),
        names: &[&str],
        dt: f64,
        exits: u64,
    ) -> Result<Self, SettingsError> {
        let sweep = Sweep::new(strategy, dt, exits)?;
        let robots = strategy.robots().len();
        let mut peaks = Vec::new();
        if robots * strategy.stretches().count() <= MAX_PEAK_WORK {
            strategy.for_each_peak(|peak| peaks.push(peak));
        }
        let curve = Curve::new(strategy, &sweep, dt, &peaks, worst.exit_angle);
        let scene = Scene {
            title: title.to_owned(),
            strategy,
            names: robot_names(names, robots),
            dt,
            exits: sweep.exits(),
            worst,
            ties: ties(strategy, &worst, &peaks),
            chosen: None,
            lower_bound: None,
            named_points: Vec::new(),
            horizon: curve.last_told().max(strategy.search_time()),
        };
        Ok(Self { scene, curve, on_screen: Default::default() })
    }

    /// Draws the evacuation through this `exit`, an angle or a position, and not through the worst.
    ///
    /// # Errors
    ///
    /// If it is not finite.
    pub fn with_exit(mut self, exit: f64) -> Result<Self, SettingsError> {
        self.scene.strategy.outcome(exit, self.scene.dt)?;
        self.scene.chosen = Some(self.scene.strategy.evacuate(exit).exit_angle);
        Ok(Self { on_screen: Default::default(), ..self })
    }

    /// Shows in the plot of times that no strategy's worst case is below `bound`, in units of time. The
    /// caller vouches for that.
    pub fn with_lower_bound(mut self, bound: f64) -> Self {
        self.scene.lower_bound = Some(bound).filter(|bound| bound.is_finite());
        Self { on_screen: Default::default(), ..self }
    }

    /// Heads its figures with that `title`.
    pub fn with_title(mut self, title: &str) -> Self {
        title.clone_into(&mut self.scene.title);
        Self { on_screen: Default::default(), ..self }
    }

    /// Labels these points of the domain, in place of the times at corners. A label may have mathematics, as a robot's name may.
    pub fn with_named_points(mut self, points: Vec<(DVec2, String)>) -> Self {
        self.scene.named_points =
            points.into_iter().map(|(point, name)| (point, Text::name(&name))).collect();
        Self { on_screen: Default::default(), ..self }
    }

    /// The peaks that tie for worst, the worst included. They come from a scan, which can miss one.
    pub fn ties(&self) -> &[Tie] {
        &self.scene.ties
    }

    /// One of its figures as an SVG file.
    pub fn svg(&self, kind: Kind, layout: &Layout) -> String {
        let (width, drawn) = match kind {
            Kind::Disk => (disk::ON_SCREEN, &self.on_screen[0]),
            Kind::Times => (plot::ON_SCREEN, &self.on_screen[1]),
        };
        let draw = || layout.svg(width, |canvas| self.draw(kind, canvas));
        if *layout == Layout::default() { drawn.get_or_init(draw).clone() } else { draw() }
    }

    /// The figure of the domain as an SVG file, and where the domain's points are in it.
    pub fn placed_svg(&self, layout: &Layout) -> (String, Option<Placement>) {
        layout.placed_svg(disk::ON_SCREEN, |canvas| self.draw(Kind::Disk, canvas))
    }

    /// One of its figures as a `tikzpicture`, to `\input` into a LaTeX document.
    pub fn tikz(&self, kind: Kind, layout: &Layout) -> String {
        layout.tikz(|canvas| self.draw(kind, canvas))
    }

    fn draw(&self, kind: Kind, canvas: Canvas) -> Drawing {
        match kind {
            Kind::Disk => disk::figure(&self.scene, canvas),
            Kind::Times => times::figure(&self.scene, &self.curve, canvas).0,
        }
    }
}
