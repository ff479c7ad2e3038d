//! A claim in whole ticks, of which its bound has 2³⁰. Every duration is rounded down.

/// Speeds, times and lengths are whole multiples of 10⁻¹², and this is 1.
pub const UNIT: u128 = 1_000_000_000_000;
/// Just below π.
const PI: u128 = 3_141_592_653_589;
const TICKS: u128 = 1 << 30;

/// That no strategy gets these robots out in less than `bound`, as a regular polygon shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub(crate) robots: Vec<Robot>,
    pub(crate) vertices: usize,
    pub(crate) unvisited: usize,
    pub(crate) bound: u128,
    pub(crate) face_to_face: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Robot {
    pub speed: u128,
    pub must_exit: bool,
}

impl Claim {
    /// For wireless `robots`, each given as its speed and whether it must exit. Speeds and the
    /// `bound` are in [`UNIT`]s; to round them up is safe.
    pub fn new(robots: &[(u128, bool)], vertices: usize, unvisited: usize, bound: u128) -> Self {
        let robots = robots.iter().map(|&(speed, must_exit)| Robot { speed, must_exit }).collect();
        Self { robots, vertices, unvisited, bound, face_to_face: false }
    }

    /// The same claim for robots that have no radio.
    pub fn face_to_face(self) -> Self {
        Self { face_to_face: true, ..self }
    }
}

pub(crate) struct Ticks {
    /// The claim holds if no order of visits keeps every slack below this: the bound, less t₀.
    pub limit: u32,
    /// For each robot, its time between two vertices that are 0, 1, … n − 1 sides apart.
    pub travel: Vec<Vec<u32>>,
}

impl Ticks {
    pub(crate) fn of(claim: &Claim) -> Self {
        let n = claim.vertices as u128;
        let k = claim.unvisited as u128;
        // How far each robot can go in the whole of the bound.
        let reaches = claim.robots.iter().map(|robot| (robot.speed * claim.bound).div_ceil(UNIT));
        let reaches: Vec<u128> = reaches.collect();

        // A tick by which too little is searched for every turn of the polygon to be spoilt.
        let searched = |tick: u128| -> u128 {
            reaches.iter().map(|reach| (reach * tick).div_ceil(TICKS).saturating_sub(UNIT)).sum()
        };
        let mut start = 0;
        for bit in (0..30).rev() {
            if searched(start + (1 << bit)) * n < (n - k + 1) * 2 * PI {
                start += 1 << bit;
            }
        }

        let chords = Vec::from_iter((0..n).map(|sides| 2 * sine(PI * sides.min(n - sides) / n)));
        // Twice the bound is as good as for ever, and leaves room to add a slack.
        let time = |chord: u128, reach: u128| (chord * TICKS / reach).min(2 * TICKS) as u32;
        let travel =
            reaches.iter().map(|&reach| chords.iter().map(|&chord| time(chord, reach)).collect());
        Self { limit: (TICKS - start) as u32, travel: travel.collect() }
    }
}

/// At most sin x, for 0 ≤ x ≤ π/2: Taylor's series, ended after a negative term. Terms that are
/// added are rounded down, and terms that are taken away up.
fn sine(x: u128) -> u128 {
    let mut below = x;
    let mut above = x;
    let mut added = 0;
    let mut taken = 0;
    for power in (1..20).step_by(2) {
        if power % 4 == 1 {
            added += below
        } else {
            taken += above
        }
        let divisor = (power + 1) * (power + 2) * UNIT * UNIT;
        below = below * x * x / divisor;
        above = (above * x * x).div_ceil(divisor);
    }
    added.saturating_sub(taken)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The squares of these sines are exactly 1/4, 1/2, 3/4 and 1.
    #[test]
    fn sines_are_just_below_the_truth() {
        for (parts, quarters) in [(6, 1), (4, 2), (3, 3), (2, 4)] {
            let sine = sine(PI / parts);
            let square = quarters * UNIT * UNIT / 4;
            assert!(sine.pow(2) <= square && (sine + 20).pow(2) > square, "π/{parts}: {sine}");
        }
    }

    /// A 2-gon's one chord is 2, less a few units.
    fn diameter(speed: u128, bound: u128) -> Ticks {
        Ticks::of(&Claim::new(&[(speed, true); 2], 2, 2, bound))
    }

    #[test]
    fn travel_times_are_rounded_down() {
        // 2/3 of 2³⁰ is 715,827,882.67.
        assert_eq!(diameter(UNIT, 3 * UNIT).travel[0], [0, 715_827_882]);
    }

    #[test]
    fn the_limit_leaves_t0_its_last_safe_tick() {
        // Two robots have searched π by 1 + π/2, which is 690,092,884.27 ticks of 4/2³⁰.
        assert_eq!(diameter(UNIT, 4 * UNIT).limit, (1 << 30) - 690_092_884);
    }

    #[test]
    fn a_reach_is_rounded_up() {
        // The robots go half a unit further than the chord, so it takes them less than the bound.
        let chord = 2 * sine(PI / 2);
        let ticks = diameter(UNIT / 2, 2 * chord + 1);
        assert_eq!(ticks.travel[0][1], (1 << 30) - 1);
    }
}
