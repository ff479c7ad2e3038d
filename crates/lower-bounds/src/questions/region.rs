//! A convex region that holds a robot, as its extent in fixed directions. Lengths are the robot's times.

use std::sync::LazyLock;

const DIRECTIONS: usize = 128;
const HALF: usize = DIRECTIONS / 2;
const LANES: usize = 8;

/// The cosines and the sines of the directions.
static UNITS: LazyLock<[[f32; DIRECTIONS]; 2]> = LazyLock::new(|| {
    let angle = |index: usize| std::f64::consts::TAU * index as f64 / DIRECTIONS as f64;
    [libm::cos, libm::sin].map(|part| std::array::from_fn(|index| part(angle(index)) as f32))
});

pub(super) struct Region([f32; DIRECTIONS]);

impl Region {
    pub(super) fn disk([x, y]: [f32; 2], radius: f32) -> Self {
        let [cos, sin] = &*UNITS;
        Self(std::array::from_fn(|k| cos[k] * x + sin[k] * y + radius))
    }

    /// How far `place` is from it, or less; negative inside.
    pub(super) fn distance(&self, [x, y]: [f32; 2]) -> f32 {
        let [cos, sin] = &*UNITS;
        let mut lanes = [f32::MIN; LANES];
        for first in (0..DIRECTIONS).step_by(LANES) {
            for (lane, k) in lanes.iter_mut().zip(first..) {
                let beyond = cos[k] * x + sin[k] * y - self.0[k];
                *lane = if beyond > *lane { beyond } else { *lane };
            }
        }
        lanes.into_iter().fold(f32::MIN, f32::max)
    }

    /// Grows it by `growth`, and cuts it down to a disk. Returns whether anything is left.
    pub(super) fn grow_and_cut(&mut self, growth: f32, centre: [f32; 2], radius: f32) -> bool {
        let disk = Self::disk(centre, radius).0;
        let mut is_cut = [0_u8; DIRECTIONS];
        for k in 0..DIRECTIONS {
            let grown = self.0[k] + growth;
            is_cut[k] = u8::from(disk[k] < grown);
            self.0[k] = if disk[k] < grown { disk[k] } else { grown };
        }
        let (front, back) = self.0.split_at(HALF);
        if front.iter().zip(back).fold(false, |is_empty, (a, b)| is_empty | (a + b < 0.0)) {
            return false;
        }
        // Gathers the low bit of each of eight bytes.
        let bits =
            |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let cut = is_cut
            .as_chunks()
            .0
            .iter()
            .rev()
            .fold(0_u128, |set, bytes| set << 8 | u128::from(bits(bytes)));
        let mut changes = cut ^ cut.rotate_right(1);
        while changes != 0 {
            self.sharpen(changes.trailing_zeros() as usize + DIRECTIONS);
            changes &= changes - 1;
        }
        true
    }

    /// Between the direction `from` and the next, the edge passes from the old region to the disk, or back.
    /// Finds the corner there, and lowers the extents that it bounds.
    fn sharpen(&mut self, mut from: usize) {
        let [cos, sin] = &*UNITS;
        let extent = |k: usize| self.0[k % DIRECTIONS];
        let is_loose = |a: usize, k: usize, b: usize| {
            extent(k) * sin[b - a] >= extent(a) * sin[b - k] + extent(b) * sin[k - a]
        };
        let mut to = from + 1;
        while to - from < HALF - 2 {
            if is_loose(from, to, to + 1) {
                to += 1;
            } else if is_loose(from - 1, from, to) {
                from -= 1;
            } else {
                break;
            }
        }
        let [a, b] = [from, to].map(|k| k % DIRECTIONS);
        let x = (self.0[a] * sin[b] - self.0[b] * sin[a]) / sin[to - from];
        let y = (self.0[b] * cos[a] - self.0[a] * cos[b]) / sin[to - from];
        for k in (from + 1..to).map(|k| k % DIRECTIONS) {
            self.0[k] = self.0[k].min(cos[k] * x + sin[k] * y);
        }
    }
}
