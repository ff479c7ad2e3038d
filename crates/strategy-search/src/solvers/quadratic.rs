//! Strictly convex quadratic programs, by Goldfarb and Idnani's dual active-set method
//! (Mathematical Programming 27, 1983).

use super::matrix::{Matrix, add_scaled, dot};

/// A constraint may be violated by this much.
const FEASIBLE: f64 = 1e-14;

/// Minimise `½ zᵀGz + linear·z`, where `rows[i]·z ≥ least[i]` and `z` is within its `limits`.
pub(super) struct Program<'a> {
    /// The inverse of the Cholesky factor of `G`.
    pub inverse_factor: &'a Matrix,
    pub linear: &'a [f64],
    pub rows: &'a [Vec<f64>],
    pub least: &'a [f64],
    /// Of the first variables; any others are free.
    pub limits: &'a [[f64; 2]],
}

pub(super) struct Solution {
    pub point: Vec<f64>,
    /// Each active row's index and multiplier.
    pub multipliers: Vec<(usize, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Constraint {
    Row(usize),
    Lower(usize),
    Upper(usize),
}

struct Active {
    constraint: Constraint,
    multiplier: f64,
    /// Its normal in the basis: a column of an upper triangular matrix.
    column: Vec<f64>,
}

struct Solver<'a> {
    program: &'a Program<'a>,
    point: Vec<f64>,
    /// Rows that are orthonormal under `G`. Those after the first `active.len()` span the
    /// directions that keep every active constraint.
    basis: Matrix,
    active: Vec<Active>,
}

impl Program<'_> {
    /// `None` if it is infeasible, or rounding makes it seem so.
    pub(super) fn solve(&self) -> Option<Solution> {
        let basis = self.inverse_factor.clone();
        let mut point = vec![0.0; self.linear.len()];
        basis.rows().for_each(|row| add_scaled(&mut point, -dot(row, self.linear), row));
        let mut solver = Solver { program: self, point, basis, active: Vec::new() };
        // Rounding can make it cycle once it is all but done.
        for _ in 0..4 * (self.linear.len() + self.rows.len()) {
            match solver.most_violated() {
                Some(constraint) => solver.enforce(constraint)?,
                None => break,
            }
        }
        let multipliers = solver.active.iter().filter_map(|active| match active.constraint {
            Constraint::Row(row) => Some((row, active.multiplier)),
            _ => None,
        });
        Some(Solution { multipliers: multipliers.collect(), point: solver.point })
    }

    fn normal_times(&self, constraint: Constraint, vector: &[f64]) -> f64 {
        match constraint {
            Constraint::Row(row) => dot(&self.rows[row], vector),
            Constraint::Lower(axis) => vector[axis],
            Constraint::Upper(axis) => -vector[axis],
        }
    }

    fn violation(&self, constraint: Constraint, point: &[f64]) -> f64 {
        let least = match constraint {
            Constraint::Row(row) => self.least[row],
            Constraint::Lower(axis) => self.limits[axis][0],
            Constraint::Upper(axis) => -self.limits[axis][1],
        };
        least - self.normal_times(constraint, point)
    }
}

impl Solver<'_> {
    fn most_violated(&self) -> Option<Constraint> {
        let axes = 0..self.program.limits.len();
        let limits = axes.flat_map(|axis| [Constraint::Lower(axis), Constraint::Upper(axis)]);
        let mut worst = None;
        let mut most = FEASIBLE;
        for constraint in (0..self.program.rows.len()).map(Constraint::Row).chain(limits) {
            let violation = self.program.violation(constraint, &self.point);
            if violation > most && self.active.iter().all(|active| active.constraint != constraint)
            {
                worst = Some(constraint);
                most = violation;
            }
        }
        worst
    }

    /// Moves until `constraint` holds, releasing each active one whose multiplier reaches zero.
    fn enforce(&mut self, constraint: Constraint) -> Option<()> {
        let mut multiplier = 0.0;
        loop {
            let count = self.active.len();
            let normal: Vec<f64> =
                self.basis.rows().map(|row| self.program.normal_times(constraint, row)).collect();
            let mut direction = vec![0.0; normal.len()];
            for (row, &part) in self.basis.rows().zip(&normal).skip(count) {
                add_scaled(&mut direction, part, row);
            }
            let free_square = dot(&normal[count..], &normal[count..]);
            let full_step = (free_square > 1e-20 * dot(&normal, &normal))
                .then(|| self.program.violation(constraint, &self.point) / free_square);

            let rates = self.multiplier_rates(&normal[..count]);
            let falling = (0..count).filter(|&index| rates[index] > 0.0);
            let release = falling
                .map(|index| (index, self.active[index].multiplier / rates[index]))
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .filter(|&(_, step)| full_step.is_none_or(|full| step < full));
            let step = release.map(|(_, step)| step).or(full_step)?;

            if full_step.is_some() {
                add_scaled(&mut self.point, step, &direction);
            }
            for (active, rate) in self.active.iter_mut().zip(rates) {
                active.multiplier -= step * rate;
            }
            multiplier += step;
            match release {
                Some((index, _)) => self.release(index),
                None => {
                    let column = self.reflect(normal, direction);
                    self.active.push(Active { constraint, multiplier, column });
                    return Some(());
                }
            }
        }
    }

    /// Writes `normal` as a combination of the active normals, by back substitution.
    fn multiplier_rates(&self, normal: &[f64]) -> Vec<f64> {
        let mut rates = normal.to_vec();
        for (index, active) in self.active.iter().enumerate().rev() {
            rates[index] /= active.column[index];
            let rate = rates[index];
            add_scaled(&mut rates[..index], -rate, &active.column);
        }
        rates
    }

    /// Reflects the free rows so that only the first has a part along `normal`, whose free part is
    /// `direction`. Returns the normal in the new basis.
    fn reflect(&mut self, mut normal: Vec<f64>, mut direction: Vec<f64>) -> Vec<f64> {
        let first = self.active.len();
        let length = dot(&normal[first..], &normal[first..]).sqrt().copysign(normal[first]);
        normal[first] += length;
        add_scaled(&mut direction, length, &self.basis[first]);
        for row in first..normal.len() {
            add_scaled(&mut self.basis[row], -normal[row] / (length * normal[first]), &direction);
        }
        normal.truncate(first);
        normal.push(-length);
        normal
    }

    /// Drops an active constraint, and rotates the later columns back to a triangle.
    fn release(&mut self, index: usize) {
        self.active.remove(index);
        for row in index..self.active.len() {
            let a = self.active[row].column[row];
            let b = self.active[row].column[row + 1];
            let length = (a * a + b * b).sqrt();
            let cos = a / length;
            let sin = b / length;
            for Active { column, .. } in &mut self.active[row..] {
                let a = column[row];
                let b = column[row + 1];
                column[row] = cos * a + sin * b;
                column[row + 1] = cos * b - sin * a;
            }
            self.active[row].column.pop();
            self.basis.rotate_rows(row, cos, sin);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::RngExt;

    /// The conditions of Karush, Kuhn and Tucker, which only the optimum meets.
    #[test]
    fn random_programs_meet_the_optimality_conditions() {
        for task in 0..300 {
            let mut random = crate::Effort::new(0, 0).random(task);
            let size = 1 + task as usize % 9;
            let mut vector = || Vec::from_iter((0..size).map(|_| random.random_range(-1.0..1.0)));
            let mut curvature = Matrix::diagonal(size, 0.05);
            (0..size).for_each(|_| curvature.add_outer(1.0, &vector()));
            let rows = Vec::from_iter((0..3 * size).map(|_| vector()));
            let least = Vec::from_iter((0..3 * size).map(|_| -0.3 * vector()[0].abs()));
            let linear = vector();
            let limits = vec![[-0.1, 0.2]; size];
            let inverse_factor = &curvature.cholesky().unwrap().inverse_of_lower();
            let program = Program {
                inverse_factor,
                linear: &linear,
                rows: &rows,
                least: &least,
                limits: &limits,
            };
            let Solution { point, multipliers } = program.solve().unwrap();

            assert!(rows.iter().zip(&least).all(|(row, least)| dot(row, &point) > least - 1e-12));
            let mut gradient = curvature.times(&point);
            add_scaled(&mut gradient, 1.0, &linear);
            for (row, multiplier) in multipliers {
                assert!(
                    multiplier > -1e-12 && (dot(&rows[row], &point) - least[row]).abs() < 1e-12
                );
                add_scaled(&mut gradient, -multiplier, &rows[row]);
            }
            for (x, slope) in point.into_iter().zip(gradient) {
                assert!((x - (x - slope).clamp(-0.1, 0.2)).abs() < 1e-11, "task {task}");
            }
        }
    }
}
