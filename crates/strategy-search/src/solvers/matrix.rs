//! Small dense square matrices, with every sum in a fixed order.

use std::ops::{Index, IndexMut};

/// Indexing gives a row.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    size: usize,
    entries: Vec<f64>,
}

/// Four partial sums, which the compiler can keep in one register.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a, a_rest) = a[..length].as_chunks::<4>();
    let (b, b_rest) = b[..length].as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
}

/// Adds `factor` times `vector` to `sum`.
pub(super) fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += factor * entry);
}

impl Matrix {
    pub(super) fn diagonal(size: usize, value: f64) -> Self {
        let mut entries = vec![0.0; size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = value);
        Self { size, entries }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.size)
    }

    pub(super) fn times(&self, vector: &[f64]) -> Vec<f64> {
        self.rows().map(|row| dot(row, vector)).collect()
    }

    pub(super) fn scale(&mut self, factor: f64) {
        self.entries.iter_mut().for_each(|entry| *entry *= factor);
    }

    /// Adds `factor · v·vᵀ`.
    pub(super) fn add_outer(&mut self, factor: f64, vector: &[f64]) {
        for (row, entry) in self.entries.chunks_exact_mut(self.size).zip(vector) {
            add_scaled(row, factor * entry, vector);
        }
    }

    /// Turns the rows `first` and `first + 1` in their plane.
    pub(super) fn rotate_rows(&mut self, first: usize, cos: f64, sin: f64) {
        let (upper, lower) = self.entries[first * self.size..].split_at_mut(self.size);
        for (a, b) in upper.iter_mut().zip(lower) {
            (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
        }
    }

    /// The lower triangular `L` with `L·Lᵀ = self`; `None` unless this is positive definite.
    pub(super) fn cholesky(&self) -> Option<Self> {
        let mut lower = Self::diagonal(self.size, 0.0);
        for row in 0..self.size {
            for column in 0..row {
                let rest = self[row][column] - dot(&lower[row][..column], &lower[column]);
                lower[row][column] = rest / lower[column][column];
            }
            let square = self[row][row] - dot(&lower[row][..row], &lower[row]);
            lower[row][row] =
                Some(square).filter(|square| square.is_finite() && *square > 0.0)?.sqrt();
        }
        Some(lower)
    }

    /// The inverse of a lower triangular matrix.
    pub(super) fn inverse_of_lower(&self) -> Self {
        let mut inverse = Self::diagonal(self.size, 1.0);
        for row in 0..self.size {
            let (done, rest) = inverse.entries.split_at_mut(row * self.size);
            for (column, earlier) in done.chunks_exact(self.size).enumerate() {
                add_scaled(rest, -self[row][column], &earlier[..=column]);
            }
            rest[..=row].iter_mut().for_each(|entry| *entry /= self[row][row]);
        }
        inverse
    }
}

impl Index<usize> for Matrix {
    type Output = [f64];

    fn index(&self, row: usize) -> &[f64] {
        &self.entries[row * self.size..][..self.size]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.entries[row * self.size..][..self.size]
    }
}
