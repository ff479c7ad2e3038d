//! Bounds on the face-to-face time that hold across a stretch of exits.
//!
//! The time is a minimum over meetings. So any meeting that is feasible for the whole stretch bounds it
//! from above, and a finder that is given a head start bounds it from below.

use super::{chase::Chase, windows::Meeting};
use crate::geometry::pass::{Pass, Visit};
use crate::geometry::{own_passes::OwnPasses, plan::Plan};
use crate::solvers::band::{ALLOWANCE, Band, Line, Track};
use crate::solvers::{halving::Halvable, integral};
use crate::ways::chases::{horizon_of_chases, rounding_of_chases};
use agent_motion::{Leg, Trajectory};

/// A band costs about as much as this many positions, for each step of the paths.
const WORK_PER_STEP: usize = 4;
/// Bisecting a path costs about as much as following this many legs.
const BISECTION_WORK: usize = 20;

pub(crate) struct Bounds<'a> {
    plan: &'a Plan,
    own: OwnPasses,
    /// All rounding, as an error in the time of departure or of evacuation.
    rounding: f64,
}

impl Halvable for Bounds<'_> {
    const GAP: f64 = 1e-8;
    /// The time of the meeting.
    type Hint = f64;

    fn rounding(&self) -> f64 {
        self.rounding
    }

    fn work(&self) -> f64 {
        let plan = self.plan;
        let [slower, faster] = plan.speeds();
        // Only a slower finder has to look at its partner's legs one by one.
        let bisecting = (BISECTION_WORK + plan.gatherings.len() + self.own.count()) as f64;
        if slower < faster { plan.spans() } else { plan.spans().min(bisecting) }
    }

    fn sample(&self, visit: Visit, delay: f64) -> (f64, f64) {
        let meeting = Chase::new(self.plan, visit).best_meeting(visit.time + delay);
        (meeting.out_at, meeting.time)
    }

    fn bound(&self, stretch: &Pass, met_at: [f64; 2], enough: f64) -> f64 {
        let bound = self.by_plan(stretch).greatest().min(self.by_one_meeting(stretch));
        let sliding = (bound > enough).then(|| self.by_sliding_meeting(stretch, met_at)).flatten();
        bound.min(sliding.map_or(f64::INFINITY, Line::greatest))
    }
}

pub(crate) fn average(plan: &Plan, width: f64) -> [f64; 2] {
    let bounds = &Bounds::new(plan);
    let work = WORK_PER_STEP * bounds.work() as usize;
    let longest = 2.0 * horizon_of_chases(plan);
    integral::mean_by_pass(plan, &[], &|pass| bounds.band(pass), work, longest, width)
}

impl<'a> Bounds<'a> {
    pub(crate) fn new(plan: &'a Plan) -> Self {
        Self { plan, own: OwnPasses::new(plan), rounding: rounding_of_chases(plan) }
    }

    fn band(&self, pass: &Pass) -> Band {
        let meetings = [pass.low, pass.high]
            .map(|angle| self.chase(pass, angle).best_meeting(pass.time_at(angle) - self.rounding));
        let sliding = self.by_sliding_meeting(pass, meetings.map(|meeting| meeting.time));
        let upper = sliding.unwrap_or(Line::NEVER).or_lower(self.by_plan(pass));
        let lower = self.by_sliding_head_start(pass, meetings).or_higher(Line::of_pass(pass));
        let mut band = Band { lower, upper };
        // Beside a jump or a corner, the bounds that do not slide are the better ones.
        if upper.mean() - lower.mean() >= pass.width() / 8.0 {
            band.upper = upper.or_lower(Line::level(self.by_one_meeting(pass)));
            band.lower = lower.or_higher(Line::level(self.by_head_start(pass)));
        }
        band.widened(self.rounding)
    }

    /// The partner's first pass over all these exits, cut to them.
    fn partners_pass(&self, pass: &Pass) -> Option<Pass> {
        self.own.over(1 - pass.robot, pass)
    }

    /// From above: the partner searches these exits too, or has promised to meet the finder. No chase
    /// shows either where it has no time to spare.
    fn by_plan(&self, pass: &Pass) -> Line {
        let arrival = self.partners_pass(pass).map_or(Line::NEVER, |other| Line::of_pass(&other));
        let waiting = arrival.with(Line::of_pass(pass), f64::max);
        self.promise(pass, pass.latest() - self.rounding)
            .map_or(waiting, |band| waiting.or_lower(band.upper))
    }

    /// The time by way of the first planned meeting from `time` on.
    fn promise(&self, pass: &Pass, time: f64) -> Option<Band> {
        let gathering = self.plan.promised_meeting([0, 1], time)?;
        let walk =
            Track::fixed(gathering.place).distance(Track::of_exits(self.plan.domain(), pass));
        Some(Band::exactly(Line::level(gathering.time)).plus(walk, 1.0 / self.plan.speeds()[0]))
    }

    /// From above: one meeting serves the whole stretch. This converges to first order, even across a jump.
    fn by_one_meeting(&self, pass: &Pass) -> f64 {
        let half = pass.width() / 2.0;
        let chase = self.chase(pass, pass.low + half);
        self.with_spare_reach(&chase, pass.latest(), half).out_at + half / chase.slower_speed
    }

    /// From above: the meeting time changes linearly between its values at the ends. The distance to the
    /// exit then lies at most a sag above its chord, so this converges to second order.
    fn by_sliding_meeting(&self, pass: &Pass, met_at: [f64; 2]) -> Option<Line> {
        let chases =
            [pass.low, pass.high].map(|angle| (self.chase(pass, angle), pass.time_at(angle)));
        let partner = chases[0].0.partner;
        let slower_speed = chases[0].0.slower_speed;
        let exits = Track::sag_of_exits(self.plan.domain(), pass);
        let sag = |times| exits + Track::sag_of_robot(partner, Line(times));
        let allowed = ALLOWANCE * sag(met_at);
        let ends = [0, 1].map(|end| {
            let (chase, found_at) = &chases[end];
            self.with_spare_reach(&chase.meeting_near(met_at[end]), *found_at, allowed)
        });
        let needed = sag(ends.map(|meeting| meeting.time));
        (needed <= allowed)
            .then(|| Line(ends.map(|meeting| meeting.out_at + needed / slower_speed)))
    }

    /// From below, to first order: the middle exit's finder can make any meeting of the stretch, if it
    /// leaves early enough.
    fn by_head_start(&self, pass: &Pass) -> f64 {
        let half = pass.width() / 2.0;
        let chase = self.chase(pass, pass.low + half);
        let departure = pass.earliest() - half / chase.finder_speed - self.rounding;
        chase.best_meeting(departure).out_at - half / chase.slower_speed
    }

    /// From below, to second order: the finders at both ends get a head start, as large as the
    /// distance to the partner can dip below its chord.
    fn by_sliding_head_start(&self, pass: &Pass, exact: [Meeting; 2]) -> Line {
        let chases = [0, 1]
            .map(|end| self.chase(pass, [pass.low, pass.high][end]).meeting_near(exact[end].time));
        let found = Line::of_pass(pass);
        let allowed = ALLOWANCE * self.dip(pass, &chases[0], found, exact);
        let head_start = allowed / chases[0].finder_speed + self.rounding;
        // Before time 0 there is no partner to meet, so the head start would go unused.
        if head_start > pass.earliest() {
            return Line::level(0.0);
        }
        let departures = found.map(|time| time - head_start);
        let ends = [0, 1].map(|end| chases[end].best_meeting(departures.0[end]));
        let needed = self.dip(pass, &chases[0], departures, ends);
        // A partner in range at one end alone shows nothing about the exits between.
        let is_in_range = [0, 1].map(|end| ends[end].earliest <= departures.0[end]);
        if chases[0].range > 0.0 && is_in_range[0] != is_in_range[1] {
            return Line::level(0.0);
        }
        let lower = Line(ends.map(|meeting| meeting.out_at - needed / chases[0].slower_speed));
        // A promise holds even where its two places lie a little apart.
        let promised = self.promise(pass, pass.earliest() - self.rounding).map(|band| band.lower);
        if needed <= allowed {
            lower.with(promised.unwrap_or(Line::NEVER), f64::min)
        } else {
            Line::level(0.0)
        }
    }

    /// How far the distance between the exit and the partner can dip below its chord, at any time that
    /// matters between these two meetings. A straight offset that changes by `w`, and is never
    /// shorter than `d`, dips by at most `w²/8d`.
    fn dip(&self, pass: &Pass, chase: &Chase, departures: Line, ends: [Meeting; 2]) -> f64 {
        let earliest = Line(ends.map(|meeting| meeting.earliest));
        if !earliest.greatest().is_finite() {
            return f64::INFINITY;
        }
        let partner = chase.partner;
        let domain = self.plan.domain();
        let mut from = earliest.least();
        let mut until = earliest.greatest();
        if chase.finder_speed < partner.top_speed() {
            // On the leg that brings the partner to the exit, no meeting beats both of the leg's ends.
            let leg_of = |other: Pass| partner.legs().iter().find(|leg| leg.step == other.step);
            let arriving = self
                .partners_pass(pass)
                .and_then(leg_of)
                .map_or(f64::INFINITY, |leg: &Leg| leg.start);
            from = from.min(pass.earliest());
            until = until.max(arriving.min(ends[0].out_at.max(ends[1].out_at)));
        }
        let mut slides = vec![earliest];
        if let Some(balanced) = chase.balanced_distance() {
            // Before these times the finder's way back decides the cost, and after them the partner's.
            let turn = Line(ends.map(|meeting| meeting.out_at - balanced / partner.top_speed()));
            slides.insert(0, departures);
            if earliest.is_below(turn) {
                slides.push(turn);
                until = until.max(turn.greatest());
            } else if !turn.is_below(earliest) {
                return f64::INFINITY;
            }
        }
        let (robot_sag, span) = widest_slide(partner, slides);
        let sag = Track::sag_of_exits(domain, pass) + robot_sag;
        let change = pass.width() + partner.top_speed() * span;
        let nearest = chase.closest_approach(from, until) - pass.width() - sag;
        if nearest > 0.0 { sag + change * change / (8.0 * nearest) } else { sag + change / 2.0 }
    }

    fn chase(&self, pass: &Pass, angle: f64) -> Chase<'a> {
        Chase::new(self.plan, pass.visit(angle))
    }

    /// The best meeting that the finder could still reach were it `spare` radii further away.
    fn with_spare_reach(&self, chase: &Chase, found_at: f64, spare: f64) -> Meeting {
        chase.best_interception(found_at + spare / chase.finder_speed + self.rounding)
    }
}

/// The greatest sag of the `partner`, and the longest span of time, on any line that lies between the
/// `slides`, which are in order of time. Between two that do not overlap, level lines will do.
fn widest_slide(partner: &Trajectory, mut slides: Vec<Line>) -> (f64, f64) {
    slides.dedup_by(|next, kept| {
        let overlaps = next.least() < kept.greatest();
        if overlaps {
            *kept = Line([kept.least().min(next.least()), kept.greatest().max(next.greatest())]);
        }
        overlaps
    });
    slides.into_iter().fold((0.0, 0.0), |(sag, span), slide| {
        (sag.max(Track::sag_of_robot(partner, slide)), span.max(slide.greatest() - slide.least()))
    })
}
