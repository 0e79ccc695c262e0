//! Ratings, gaps and compositions from any known network. `studies/calibrate` runs the full tables with it.

use crate::calibration::Truth;
use crate::dice::Dice;

/// Where the ratings are cut before each item's shift: the 45%, 75% and 90% points.
const CUTS: [f64; 3] = [-0.1257, 0.6745, 1.2816];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Values,
    /// Four skewed levels.
    Ratings,
    /// Ratings, values and yes/no answers in turn.
    Mixed,
    /// Ratings and answers that one row in twenty gives, in turn.
    Rare,
    /// Every second variable is missing in 70% of the rows where the one before it is high, and in 5% of the others.
    Gaps {
        rated: bool,
    },
    /// The values are log abundances, about means with a standard deviation of one.
    Shares,
    /// The same as counts, with about this many reads, give or take a factor of 1.6.
    Reads(f64),
}

pub struct Network {
    size: usize,
    edges: Vec<(usize, usize, f64)>,
    /// The lower Cholesky factor of the precision matrix, row after row.
    factor: Vec<Vec<f64>>,
}

impl Network {
    /// Each edge is two places, the smaller first, and a partial correlation.
    pub fn new(size: usize, edges: Vec<(usize, usize, f64)>) -> Self {
        let mut factor: Vec<Vec<f64>> =
            (0..size).map(|i| (0..=i).map(|j| f64::from(i == j)).collect()).collect();
        edges.iter().for_each(|&(i, j, weight)| factor[j][i] = -weight);
        for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let rest = factor[i][j] - (0..j).map(|k| factor[i][k] * factor[j][k]).sum::<f64>();
            assert!(i > j || rest > 0.0, "the network has no distribution");
            factor[i][j] = if i == j { rest.sqrt() } else { rest / factor[j][j] };
        }
        Self { size, edges, factor }
    }

    pub fn chain(size: usize, weight: f64) -> Self {
        Self::new(
            size,
            (1..size).map(|k| (k - 1, k, weight)).filter(|edge| edge.2 != 0.0).collect(),
        )
    }

    /// Stars of a hub and five leaves.
    pub fn stars(count: usize) -> Self {
        Self::new(
            6 * count,
            (0..6 * count).filter(|k| k % 6 > 0).map(|k| (k - k % 6, k, 0.42)).collect(),
        )
    }

    fn coloured(&self, mut row: Vec<f64>) -> Vec<f64> {
        for i in (0..self.size).rev() {
            row[i] /= self.factor[i][i];
            (0..i).for_each(|k| row[k] -= self.factor[i][k] * row[i]);
        }
        row
    }

    /// A table with the header `V1,V2,…`, and its true edges.
    pub fn sample(&self, shape: Shape, rows: usize, seed: u32) -> (String, Truth) {
        let (mut dice, mut variances) = (Dice::new(seed), vec![0.0; self.size]);
        for unit in 0..self.size {
            let column = self.coloured((0..self.size).map(|k| f64::from(k == unit)).collect());
            variances
                .iter_mut()
                .zip(column)
                .for_each(|(variance, entry)| *variance += entry * entry);
        }
        let shifts: Vec<[f64; 2]> =
            (0..self.size).map(|_| [0.8 * dice.uniform() - 0.3, dice.normal()]).collect();
        let rating = |k: usize, value: f64| {
            CUTS.iter().filter(|&&cut| value > cut + shifts[k][0]).count() as f64
        };
        let name = |k: usize| format!("V{}", k + 1);
        let mut text = (0..self.size).map(name).collect::<Vec<_>>().join(",");
        for _ in 0..rows {
            let row = self.coloured((0..self.size).map(|_| dice.normal()).collect());
            let values: Vec<f64> = row
                .iter()
                .zip(&variances)
                .map(|(value, variance)| value / variance.sqrt())
                .collect();
            let abundance = |k: usize| libm::exp(values[k] + shifts[k][1]);
            let (total, depth) =
                ((0..self.size).map(abundance).sum::<f64>(), libm::exp(0.5 * dice.normal()));
            for (k, &value) in values.iter().enumerate() {
                let cell = match shape {
                    Shape::Gaps { rated } => {
                        let seen = |k: usize| if rated { rating(k, values[k]) } else { values[k] };
                        let chance = if k % 2 == 0 {
                            0.0
                        } else if seen(k - 1) > 0.3 {
                            0.7
                        } else {
                            0.05
                        };
                        if dice.uniform() < chance { f64::NAN } else { seen(k) }
                    }
                    Shape::Ratings => rating(k, value),
                    Shape::Mixed => [rating(k, value), value, rating(k, value).min(1.0)][k % 3],
                    Shape::Rare => [rating(k, value), f64::from(value > 1.645)][k % 2],
                    Shape::Values => value,
                    Shape::Shares => abundance(k) / total,
                    Shape::Reads(reads) => poisson(&mut dice, reads * depth * abundance(k) / total),
                };
                text.push(if k == 0 { '\n' } else { ',' });
                text.extend((!cell.is_nan()).then(|| (cell as f32).to_string()));
            }
        }
        (text, self.edges.iter().map(|&(i, j, weight)| ((name(i), name(j)), weight)).collect())
    }
}

fn poisson(dice: &mut Dice, mean: f64) -> f64 {
    if mean > 50.0 {
        return (mean + mean.sqrt() * dice.normal()).round().max(0.0);
    }
    let mut time = 0.0;
    let arrivals = std::iter::repeat_with(|| {
        time -= libm::log(dice.uniform());
        time
    });
    arrivals.take_while(|&time| time < mean).count() as f64
}
