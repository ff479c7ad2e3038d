//! Newton's method inside a bracket, for functions whose slope comes almost free.

/// Newton's steps are allowed this often; bisection then finishes within about 64 more.
const NEWTON_STEPS: usize = 24;
const MAX_STEPS: usize = 200;

/// A point at which `|f|` is at most `residual`, or failing that one beside a change of its sign.
///
/// `f` returns its value and its slope, and is negative at `below.0` and not negative at `above.0`,
/// each given with its value. It starts from `guess` if that lies between them. A step that would
/// leave the bracket bisects it instead.
#[inline]
pub fn newton_root(
    mut f: impl FnMut(f64) -> (f64, f64),
    (mut below, at_below): (f64, f64),
    (mut above, at_above): (f64, f64),
    guess: Option<f64>,
    residual: f64,
) -> f64 {
    let secant = above + (below - above) * (at_above / (at_above - at_below));
    let mut x = guess.filter(|guess| (guess - below) * (above - guess) > 0.0).unwrap_or(secant);
    for step in 0..MAX_STEPS {
        let (value, slope) = f(x);
        if value.abs() <= residual {
            break;
        }
        *(if value < 0.0 { &mut below } else { &mut above }) = x;
        let newton = x - value / slope;
        let middle = below.midpoint(above);
        if middle == below || middle == above {
            return above;
        }
        let inside = (newton - below) * (above - newton) > 0.0;
        x = if inside && step < NEWTON_STEPS { newton } else { middle };
    }
    x
}
