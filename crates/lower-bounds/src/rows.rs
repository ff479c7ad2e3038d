//! Work on the rows of tables, as loops for the compiler to vectorise.

/// Rows are padded to a multiple of this.
pub(crate) const LANES: usize = 8;

/// One kind's row, and the times from the vertex just visited.
pub(crate) struct Row<'a> {
    pub old: &'a [u32],
    pub travel: &'a [u32],
    pub floors: &'a [u32],
    pub limit: u32,
}

impl Row<'_> {
    #[inline(always)]
    pub(crate) fn raise(&self, next: &mut [u32], rule: impl Fn(u32) -> u32) {
        let [old, travel, floors] = [self.old, self.travel, self.floors].map(lanes);
        for (((next, old), travel), floors) in
            next.as_chunks_mut::<LANES>().0.iter_mut().zip(old).zip(travel).zip(floors)
        {
            *next =
                std::array::from_fn(|i| old[i].max(floors[i]).max(rule(travel[i])).min(self.limit));
        }
    }
}

#[inline(always)]
pub(crate) fn lanes(row: &[u32]) -> &[[u32; LANES]] {
    row.as_chunks().0
}

/// Folds a row lane by lane.
#[inline(always)]
fn fold(row: &[u32], start: u32, combine: impl Fn(u32, u32) -> u32) -> [u32; LANES] {
    let mut all = [start; LANES];
    for chunk in lanes(row) {
        all = std::array::from_fn(|i| combine(all[i], chunk[i]));
    }
    all
}

#[inline(always)]
pub(crate) fn minimum(row: &[u32]) -> u32 {
    fold(row, u32::MAX, u32::min).into_iter().fold(u32::MAX, u32::min)
}

#[inline(always)]
pub(crate) fn count_below(row: &[u32], slack: u32) -> u32 {
    fold(row, 0, |count, entry| count + u32::from(entry < slack)).into_iter().sum()
}

/// A table that dominates another has no greater weight.
#[inline(always)]
pub(crate) fn weight(table: &[u32]) -> u32 {
    fold(table, 0, |sum, entry| sum + (entry >> 10)).into_iter().sum()
}

#[inline(always)]
pub(crate) fn dominates(easier: &[u32], harder: &[u32]) -> bool {
    let mut pairs = lanes(easier).iter().zip(lanes(harder));
    pairs.all(|(easier, harder)| (0..LANES).fold(true, |all, i| all & (easier[i] <= harder[i])))
}

/// Rules out each entry that reaches the `limit` once its vertex's `heads` is added.
#[inline(always)]
pub(crate) fn rule_out_late(row: &mut [u32], heads: &[u32], limit: u32) {
    for (row, heads) in row.as_chunks_mut::<LANES>().0.iter_mut().zip(lanes(heads)) {
        *row = std::array::from_fn(|i| if row[i] + heads[i] < limit { row[i] } else { limit });
    }
}

/// A bit for each entry that is below `slack`.
#[inline(always)]
pub(crate) fn mask_below(row: &[u32], slack: u32) -> u128 {
    lanes(row).iter().rev().fold(0, |mask, chunk| {
        let bits = (0..LANES).fold(0, |bits, i| bits | u32::from(chunk[i] < slack) << i);
        mask << LANES | u128::from(bits)
    })
}
