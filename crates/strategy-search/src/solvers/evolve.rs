//! Global exploration of the unit cube by CMA-ES with negative weights. The rates are those of
//! Hansen's tutorial (arXiv:1604.00772); a Cholesky factor stands for the covariance's square root.

use super::matrix::{Matrix, add_scaled, dot};
use crate::trial::{Spent, Trial};
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The spread at which a run has converged.
const SETTLED: f64 = 1e-9;

/// How fast each part of the distribution learns.
struct Rates {
    /// For each rank: positive for the better half, where they add up to 1.
    weights: Vec<f64>,
    /// How many samples the positive weights are worth.
    mass: f64,
    spread_path: f64,
    damping: f64,
    shape_path: f64,
    rank_one: f64,
    rank_many: f64,
}

/// A normal distribution, and the paths that its mean has taken.
struct Distribution {
    mean: Vec<f64>,
    spread: f64,
    covariance: Matrix,
    factor: Matrix,
    spread_path: Vec<f64>,
    shape_path: Vec<f64>,
}

struct Sample {
    /// Standard normal numbers, and the step that the factor makes of them.
    normal: Vec<f64>,
    step: Vec<f64>,
    cost: f64,
}

/// One run with an initial `spread`, and `crowd` times the usual population.
pub(crate) fn evolve(trial: &Trial, seed: u64, spread: f64, crowd: usize, evaluations: u64) {
    trial.allow(evaluations);
    let _ = run(trial, &mut ChaCha8Rng::seed_from_u64(seed), spread, crowd);
}

fn run(trial: &Trial, random: &mut impl Rng, spread: f64, crowd: usize) -> Result<(), Spent> {
    let mean = trial.best().at;
    let size = mean.len();
    trial.cost(&mean)?;
    let rates = Rates::new(size as f64, crowd * (4 + (3.0 * libm::log(size as f64)) as usize));
    let mut distribution = Distribution {
        mean,
        spread,
        covariance: Matrix::diagonal(size, 1.0),
        factor: Matrix::diagonal(size, 1.0),
        spread_path: vec![0.0; size],
        shape_path: vec![0.0; size],
    };
    for generation in 1_usize.. {
        let samples = rates.weights.iter().map(|_| distribution.sample(trial, random));
        let mut samples = samples.collect::<Result<Vec<_>, _>>()?;
        samples.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        distribution.learn(&samples, &rates);

        // The covariance changes slowly, and factoring it costs as much as many strategies.
        if generation.is_multiple_of(1 + size / 8) {
            let Some(factor) = distribution.covariance.cholesky() else { break };
            distribution.factor = factor;
        }
        let widest = (0..size).map(|axis| distribution.covariance[axis][axis]).fold(0.0, f64::max);
        if !(SETTLED..1e3).contains(&(distribution.spread * widest.sqrt())) {
            break;
        }
    }
    Ok(())
}

impl Rates {
    fn new(size: f64, population: usize) -> Self {
        let middle = libm::log((population + 1) as f64 / 2.0);
        let raw = Vec::from_iter((1..=population).map(|rank| middle - libm::log(rank as f64)));
        let (better, worse) = raw.split_at(population / 2);
        let total = |weights: &[f64]| weights.iter().sum::<f64>().abs();
        let mass_of = |weights: &[f64]| total(weights) * total(weights) / dot(weights, weights);
        let mass = mass_of(better);

        let rank_one = 2.0 / ((size + 1.3) * (size + 1.3) + mass);
        let rank_many = 2.0 * (mass - 1.75 + 1.0 / mass) / ((size + 2.0) * (size + 2.0) + mass);
        let rank_many = rank_many.min(1.0 - rank_one);
        let worse_total = (1.0 + rank_one / rank_many)
            .min(1.0 + 2.0 * mass_of(worse) / (mass + 2.0))
            .min((1.0 - rank_one - rank_many) / (size * rank_many));
        let weights = (better.iter().map(|weight| weight / total(better)))
            .chain(worse.iter().map(|weight| weight * worse_total / total(worse)));
        let spread_path = (mass + 2.0) / (size + mass + 5.0);
        Self {
            weights: weights.collect(),
            mass,
            spread_path,
            damping: 1.0
                + spread_path
                + 2.0 * (((mass - 1.0) / (size + 1.0)).sqrt() - 1.0).max(0.0),
            shape_path: (4.0 + mass / size) / (size + 4.0 + 2.0 * mass / size),
            rank_one,
            rank_many,
        }
    }
}

impl Distribution {
    fn sample(&self, trial: &Trial, random: &mut impl Rng) -> Result<Sample, Spent> {
        let pairs = std::iter::repeat_with(|| normal_pair(random));
        let normal: Vec<f64> = pairs.flatten().take(self.mean.len()).collect();
        let step = self.factor.times(&normal);
        // All of space is mirrored into the cube, so that its faces leave no plateau.
        let point = self.mean.iter().zip(&step).map(|(mean, step)| mean + self.spread * step);
        let folded: Vec<f64> = point.map(|x| (x - 2.0 * (x / 2.0).round()).abs()).collect();
        Ok(Sample { cost: trial.cost(&folded)?, normal, step })
    }

    /// `ranked` has the best sample first.
    fn learn(&mut self, ranked: &[Sample], rates: &Rates) {
        let size = self.mean.len() as f64;
        let mut normal = vec![0.0; self.mean.len()];
        let mut step = vec![0.0; self.mean.len()];
        for (sample, &weight) in ranked.iter().zip(&rates.weights).take(ranked.len() / 2) {
            add_scaled(&mut normal, weight, &sample.normal);
            add_scaled(&mut step, weight, &sample.step);
        }
        add_scaled(&mut self.mean, self.spread, &step);

        let extend = |path: &mut [f64], rate: f64, by: &[f64]| {
            path.iter_mut().for_each(|part| *part *= 1.0 - rate);
            add_scaled(path, (rate * (2.0 - rate) * rates.mass).sqrt(), by);
        };
        extend(&mut self.spread_path, rates.spread_path, &normal);
        let by_chance = size.sqrt() * (1.0 - 1.0 / (4.0 * size) + 1.0 / (21.0 * size * size));
        let stretch = dot(&self.spread_path, &self.spread_path).sqrt() / by_chance;
        self.spread *= libm::exp((rates.spread_path / rates.damping * (stretch - 1.0)).min(1.0));
        // While the spread is far too small, it should grow, and not the covariance.
        if stretch > 1.4 + 2.0 / (size + 1.0) {
            step.fill(0.0);
        }
        extend(&mut self.shape_path, rates.shape_path, &step);

        let total: f64 = rates.weights.iter().sum();
        self.covariance.scale(1.0 - rates.rank_one - rates.rank_many * total);
        self.covariance.add_outer(rates.rank_one, &self.shape_path);
        for (sample, &weight) in ranked.iter().zip(&rates.weights) {
            let length =
                if weight < 0.0 { size / dot(&sample.normal, &sample.normal) } else { 1.0 };
            self.covariance.add_outer(rates.rank_many * weight * length, &sample.step);
        }
    }
}

/// Marsaglia's polar method.
fn normal_pair(random: &mut impl Rng) -> [f64; 2] {
    loop {
        let point = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let square = point[0] * point[0] + point[1] * point[1];
        if 0.0 < square && square < 1.0 {
            let scale = (-2.0 * libm::log(square) / square).sqrt();
            return point.map(|part| part * scale);
        }
    }
}
