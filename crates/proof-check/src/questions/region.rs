//! A convex region, as the half-planes `u·x ≤ extent` for 128 vectors `u`.

use super::boundary::direction;
use super::text::UNIT;
use std::sync::LazyLock;

const ALL: usize = 128;
const HALF: usize = ALL / 2;
/// No vector is longer than this. The vectors `k` and `k + HALF` are exactly opposite.
pub(super) const LENGTH: i64 = 1 << 26;
pub(super) static VECTORS: LazyLock<[[i64; 2]; ALL]> = LazyLock::new(|| {
    std::array::from_fn(|k| {
        direction(k as u32, ALL as u32).map(|x| (x * i128::from(LENGTH) / UNIT) as i64)
    })
});

/// A place, and its product with each vector.
pub(super) struct Shadow {
    pub place: [i64; 2],
    products: [i64; ALL],
}

pub(super) struct Region(pub [i64; ALL]);

impl Shadow {
    pub(super) fn of(place: [i64; 2]) -> Self {
        Self { place, products: VECTORS.map(|[x, y]| x * place[0] + y * place[1]) }
    }
}

impl Region {
    pub(super) fn disk(centre: &Shadow, radius: i64) -> Self {
        Self(centre.products.map(|product| product + radius * LENGTH))
    }

    /// At most its distance from `place`.
    pub(super) fn distance(&self, place: &Shadow) -> i64 {
        place
            .products
            .iter()
            .zip(&self.0)
            .fold(0, |most, (product, extent)| most.max(product - extent))
            / LENGTH
    }

    /// Grows it by `growth`, and cuts it down to a disk. Returns whether anything may be left.
    pub(super) fn grow_and_cut(&mut self, growth: i64, centre: &Shadow, radius: i64) -> bool {
        let mut is_cut = [false; ALL];
        for ((extent, product), is_cut) in self.0.iter_mut().zip(&centre.products).zip(&mut is_cut)
        {
            let (grown, of_disk) = (*extent + growth * LENGTH, product + radius * LENGTH);
            (*extent, *is_cut) = (grown.min(of_disk), of_disk < grown);
        }
        if (0..HALF).any(|k| self.0[k] + self.0[k + HALF] < 0) {
            return false;
        }
        (ALL..2 * ALL)
            .filter(|k| is_cut[k % ALL] != is_cut[(k + 1) % ALL])
            .for_each(|k| self.sharpen(k));
        true
    }

    /// Where two edges meet that are less than half a turn apart, that corner bounds each direction between
    /// theirs. Any two would be sound. These are the nearest to `from` and the next that bound the region.
    fn sharpen(&mut self, mut from: usize) {
        let vectors = &*VECTORS;
        let extent = |k: usize| i128::from(self.0[k % ALL]);
        let sine = |steps: usize| i128::from(vectors[steps][1]);
        let is_loose = |a: usize, k: usize, b: usize| {
            extent(k) * sine(b - a) >= extent(a) * sine(b - k) + extent(b) * sine(k - a)
        };
        let mut to = from + 1;
        while to - from < HALF - 2 {
            match (is_loose(from, to, to + 1), is_loose(from - 1, from, to)) {
                (true, _) => to += 1,
                (false, true) => from -= 1,
                (false, false) => break,
            }
        }
        let [a, b] = [from, to].map(|k| vectors[k % ALL].map(i128::from));
        let corner =
            [extent(from) * b[1] - extent(to) * a[1], extent(to) * a[0] - extent(from) * b[0]];
        let [Ok(x), Ok(y)] =
            corner.map(|x| i32::try_from(x / (a[0] * b[1] - a[1] * b[0])).map(i64::from))
        else {
            return;
        };
        for k in (from + 1..to).map(|k| k % ALL) {
            // The corner was rounded by less than 2.
            self.0[k] = self.0[k].min(vectors[k][0] * x + vectors[k][1] * y + 2 * LENGTH);
        }
    }
}
