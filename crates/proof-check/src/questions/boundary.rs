//! The points of the boundary, in units of 10⁻¹².

use super::text::{Shape, UNIT};
use crate::lengths::{PI, sine};

/// Each side of a polygon, and each quarter of the circle, has so many points.
pub(super) const PER_SIDE: u32 = 4096;

pub(super) struct Boundary {
    /// None for the disk.
    corners: Vec<[i128; 2]>,
    pub sides: u32,
    /// No point, and no start, is further than this from its true place.
    pub blur: i128,
}

/// The cosine and the sine of a `part` of a whole turn, each within 20 units.
pub(super) fn direction(part: u32, whole: u32) -> [i128; 2] {
    let (quarters, rest) = (4 * part / whole, 4 * part % whole);
    let [x, y] = [whole - rest, rest]
        .map(|part| sine(PI * u128::from(part) / u128::from(2 * whole), false) as i128);
    [[x, y], [-y, x], [-x, -y], [y, -x]][quarters as usize % 4]
}

fn length([x, y]: [i128; 2]) -> i128 {
    (x * x + y * y).isqrt()
}

fn from(origin: [i128; 2], place: [i128; 2]) -> [i128; 2] {
    [place[0] - origin[0], place[1] - origin[1]]
}

fn cross(a: [i128; 2], b: [i128; 2]) -> i128 {
    a[0] * b[1] - a[1] * b[0]
}

impl Boundary {
    /// `None` unless it goes round once, and has at most 10,000 sides.
    pub(super) fn new(shape: &Shape) -> Option<Self> {
        let (corners, sides, radius) = match *shape {
            Shape::Disk => return Some(Self { corners: Vec::new(), sides: 4, blur: 500 }),
            Shape::Regular(sides @ 3..=10_000, radius) => {
                let radius = radius.unwrap_or(UNIT * UNIT / (2 * direction(1, 2 * sides)[1]));
                let corner =
                    |k| direction(3 * sides + 4 * k + 2, 4 * sides).map(|x| x * radius / UNIT);
                ((0..sides).map(corner).collect(), sides, radius)
            }
            Shape::Corners(ref corners) if (3..=10_000).contains(&corners.len()) => {
                (corners.clone(), corners.len() as u32, 0)
            }
            _ => return None,
        };
        let boundary = Self { corners, sides, blur: 100 + 100 * radius * i128::from(sides) / UNIT };
        let middle = [0, 1].map(|axis| {
            boundary.corners.iter().map(|corner| corner[axis]).sum::<i128>() / i128::from(sides)
        });
        let seen = || boundary.edges().map(|edge| edge.map(|corner| from(middle, corner)));
        let laps = seen().filter(|[a, b]| a[1] < 0 && b[1] >= 0).count();
        (laps == 1 && seen().all(|[a, b]| cross(a, b) > 0)).then_some(boundary)
    }

    fn edges(&self) -> impl Iterator<Item = [[i128; 2]; 2]> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
    }

    pub(super) fn place(&self, point: u32) -> [i128; 2] {
        if self.corners.is_empty() {
            return direction(point, 4 * PER_SIDE);
        }
        let [a, b] =
            [0, 1].map(|next| self.corners[((point / PER_SIDE + next) % self.sides) as usize]);
        [0, 1].map(|axis| {
            a[axis] + (b[axis] - a[axis]) * i128::from(point % PER_SIDE) / i128::from(PER_SIDE)
        })
    }

    /// At most its length.
    pub(super) fn perimeter(&self) -> i128 {
        let sides = self.edges().map(|[a, b]| length(from(a, b)) - 2 * self.blur);
        sides.reduce(|sum, side| sum + side).unwrap_or(2 * PI as i128)
    }

    /// At most the distance from `start` to it.
    pub(super) fn depth(&self, start: [i128; 2]) -> i128 {
        let depths =
            self.edges().map(|[a, b]| cross(from(a, b), from(a, start)) / (length(from(a, b)) + 1));
        (depths.min().unwrap_or(UNIT - length(start)) - 2 * self.blur).max(0)
    }
}
