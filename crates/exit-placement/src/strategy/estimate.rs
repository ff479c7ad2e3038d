//! A quick estimate of the average, by adaptive quadrature. Nothing here is enclosed.

use crate::ways::{news::with_way, way::Way};
use crate::{Communication, Strategy};

/// The error allowed in a panel's mean, in units of time.
const ERROR: f64 = 1e-9;
/// The widest panel whose error estimate is trusted, as a part of the perimeter. Face-to-face a short
/// stretch of exits can allow a much better meeting.
const WIDEST: f64 = 0.04;
const WIDEST_FACE_TO_FACE: f64 = 0.002;
/// Lobatto's rule of five points: how far the inner two are from the middle, as a part of the width.
const INNER: f64 = 0.327_326_835_353_988_6;

/// After this many halvings, or fewer if each costs much, the remaining panels are taken as they are.
const MAX_HALVINGS: usize = 30_000;
const MAX_WORK: usize = 20_000_000;

/// An interval of exits, with the times at its start, its middle and its end, and its mean.
struct Panel {
    from: f64,
    to: f64,
    times: [f64; 3],
    mean: f64,
}

impl Strategy {
    /// An estimate of the average for optimisers, as a rule within 1e-8 units of time.
    ///
    /// The integral is cut wherever a robot changes step, and panels are halved until they agree.
    /// That can miss a narrow dip: only [`enclosed_average`](Self::enclosed_average) is sure.
    pub fn estimated_average(&self) -> f64 {
        let domain = self.domain();
        if domain.has_exit_at_corners() {
            let corners = domain.corner_positions();
            return corners.iter().map(|&corner| self.evacuate(corner).time).sum::<f64>()
                / corners.len() as f64;
        }
        let mut cuts = vec![0.0, domain.perimeter()];
        with_way!(self, |way| cuts
            .extend(way.alarms().flat_map(|alarms| alarms.passes()).map(|pass| pass.low)));
        self.for_each_peak(|peak| cuts.push(peak.exit_angle));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, kept| *next - *kept < 4.0 * domain.beside());
        let mut halvings_left =
            MAX_HALVINGS.min(MAX_WORK / with_way!(self, |way| way.work_per_exit()));
        let integrals =
            cuts.windows(2).map(|pair| self.integral(pair[0], pair[1], &mut halvings_left));
        integrals.sum::<f64>() / cuts[cuts.len() - 1]
    }

    fn integral(&self, from: f64, to: f64, halvings_left: &mut usize) -> f64 {
        let time = |angle| self.evacuate(angle).time;
        let panel = |from: f64, to: f64, first: f64, last: f64| {
            let middle = from.midpoint(to);
            let reach = INNER * (to - from);
            let times = [first, time(middle), last];
            let inner = time(middle - reach) + time(middle + reach);
            Panel {
                from,
                to,
                times,
                mean: (9.0 * (first + last) + 49.0 * inner + 64.0 * times[1]) / 180.0,
            }
        };
        let is_chased = match self.communication() {
            Communication::FaceToFace => true,
            Communication::Wireless | Communication::Meetings => false,
        };
        let widest =
            self.domain().perimeter() * if is_chased { WIDEST_FACE_TO_FACE } else { WIDEST };
        // The time can jump at the ends.
        let beside = self.domain().beside();
        let mut pending = vec![panel(from, to, time(from + beside), time(to - beside))];
        let mut integral = 0.0;
        while let Some(Panel { from, to, times: [first, middle, last], mean: coarse }) =
            pending.pop()
        {
            let halves = [
                panel(from, from.midpoint(to), first, middle),
                panel(from.midpoint(to), to, middle, last),
            ];
            let mean = halves[0].mean.midpoint(halves[1].mean);
            // A short panel matters little, which ends the halving at a kink or a jump.
            let allowed = ERROR.max(1e-13 * mean).max(1e-2 * ERROR * widest / (to - from));
            let agrees = to - from <= widest && (mean - coarse).abs() <= allowed;
            if agrees || to - from <= beside || *halvings_left == 0 {
                integral += mean * (to - from);
            } else {
                *halvings_left -= 1;
                pending.extend(halves);
            }
        }
        integral
    }
}
