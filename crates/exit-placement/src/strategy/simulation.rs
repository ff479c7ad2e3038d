//! One evacuation, tick by tick.

use crate::error::check_exit;
use crate::solvers::scene::Scene;
use crate::ways::{news::with_way, way::Way};
use crate::{RobotState, SettingsError, Strategy};
use agent_motion::DVec2;

/// The fixed-`dt` simulation of one evacuation. Robots are named by their index.
///
/// A robot that crosses the exit during a tick stops on it. By radio the others hear at the end of
/// that tick; face-to-face the finder then sets off for the best meeting at the end of a later one.
/// With meetings nobody stops, and all set off at the end of the tick in which the last one learns.
/// The robots that crash are those that are worst for the exact time.
#[derive(Clone, Debug)]
pub struct Simulation<'a> {
    strategy: &'a Strategy,
    scene: Scene<'a>,
    crashed: &'a [usize],
    /// The tick at which each robot got out.
    out_at: Vec<Option<f64>>,
}

impl<'a> Simulation<'a> {
    /// Tick 0 of the evacuation through the exit at `angle` radians, with ticks of `dt`.
    ///
    /// # Errors
    ///
    /// If `angle` is not finite, or `dt` or the number of ticks is past its limit.
    pub fn new(strategy: &'a Strategy, angle: f64, dt: f64) -> Result<Self, SettingsError> {
        let clock = strategy.clock(dt)?;
        let evacuation = strategy.evacuate(check_exit(angle)?);
        let crashed = strategy.crashed_in(&evacuation);
        let scene = Scene::new(&strategy.plan, clock, evacuation.exit_angle, crashed);
        let mut simulation =
            Self { strategy, scene, crashed, out_at: vec![None; strategy.robots().len()] };
        simulation.end_tick();
        Ok(simulation)
    }

    /// Takes one tick and returns `true`, unless the evacuation time is settled.
    pub fn advance(&mut self) -> bool {
        let unfinished = self.result().is_none();
        if unfinished {
            self.scene.stepper.advance();
            self.end_tick();
        }
        unfinished
    }

    /// The stepped time, once it is settled. Unless it is a weighted mean, it is the time then.
    pub fn result(&self) -> Option<f64> {
        let plan = &self.strategy.plan;
        let counted = || plan.counted(self.crashed).map(|(robot, _)| robot);
        let out = counted().filter(|&robot| self.out_at[robot].is_some()).count();
        let arrivals = counted()
            .map(|robot| (plan.robots[robot].weight, self.out_at[robot].unwrap_or(f64::INFINITY)));
        let objective = plan.model.objective;
        objective
            .is_settled(out, counted().count())
            .then(|| self.scene.clock.time(objective.combine(arrivals)))
    }

    /// The number of ticks taken.
    pub fn tick(&self) -> u64 {
        self.scene.stepper.tick()
    }

    /// The time now.
    pub fn time(&self) -> f64 {
        self.scene.stepper.time()
    }

    /// Where `robot` is, in radii.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn position(&self, robot: usize) -> DVec2 {
        self.scene.stepper.position(robot)
    }

    /// What `robot` is doing.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn state(&self, robot: usize) -> RobotState {
        self.scene.states[robot]
    }

    fn end_tick(&mut self) {
        let scene = &mut self.scene;
        with_way!(self.strategy, |way| way.end_tick(scene));
        for (robot, out_at) in self.out_at.iter_mut().enumerate() {
            if scene.states[robot] == RobotState::Heading && scene.stepper.is_stopped(robot) {
                scene.states[robot] = RobotState::Out;
                *out_at = Some(scene.tick());
            }
        }
    }
}
