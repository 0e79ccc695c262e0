//! The normal traits behind ranks with ties, drawn as if all groups had one correlation matrix.
//!
//! A Gibbs sampler draws each trait within the slice of the normal distribution that its answer
//! stands for, and the correlations are estimated afresh before each sweep (stochastic EM).

use crate::numeric::cholesky::Cholesky;
use crate::numeric::kernels::{add_scaled, dot};
use crate::numeric::random::Random;
use crate::numeric::{Matrix, normal};
use crate::progress::check;
use crate::{Progress, Result};

const SWEEPS: usize = 40;

/// The ends of an answer's slice. Equal ends fix the trait, and a gap has the whole line.
pub type Slice = (f64, f64);

/// Each of one group's values as a slice. `sorted` holds those that are not missing.
pub fn slices(values: impl Iterator<Item = f64>, sorted: &[f64]) -> Vec<Slice> {
    let cut = |count: f64| match count / sorted.len() as f64 {
        0.0 => f64::NEG_INFINITY,
        1.0 => f64::INFINITY,
        share => normal::quantile(share),
    };
    let slice = |value: f64| {
        let (below, through) =
            (sorted.partition_point(|&x| x < value), sorted.partition_point(|&x| x <= value));
        match through - below {
            0 => (f64::NEG_INFINITY, f64::INFINITY),
            1 => (cut(below as f64 + 0.5), cut(below as f64 + 0.5)),
            _ => (cut(below as f64), cut(through as f64)),
        }
    };
    values.map(slice).collect()
}

fn within((low, high): Slice, mean: f64, spread: f64, random: &mut Random) -> f64 {
    if low == high {
        return low;
    }
    // The lower tail is the one with all its digits.
    let sign = if low > mean { -1.0 } else { 1.0 };
    let [from, to] = [low, high].map(|end| normal::cdf(sign * (end - mean) / spread));
    let share = (from + random.uniform() * (to - from)).clamp(1e-300, 1.0 - 1e-16);
    (mean + sign * spread * normal::quantile(share)).clamp(low, high)
}

/// The inverse of the shrunk correlations of these columns.
fn precision(columns: &[Vec<f64>]) -> Option<Matrix> {
    let (size, rows) = (columns.len(), columns[0].len());
    // With few rows, the traits would otherwise come to determine each other.
    let kept = 1.0 - (0.25 * size as f64 / rows as f64).min(0.5);
    let mut products =
        Matrix::from_fn(size, |i, j| dot(&columns[i], &columns[j]) + f64::from(i == j));
    products.standardize();
    let shrunk = Matrix::from_fn(size, |i, j| if i == j { 1.0 } else { kept * products[(i, j)] });
    Cholesky::of(&shrunk).ok().map(|factor| factor.inverse())
}

/// Draws afresh the traits of these rows, of which `columns` has all that is known, theirs first.
fn redraw(
    slices: &[Vec<Slice>],
    rows: &[usize],
    columns: &mut [Vec<f64>],
    precision: &Matrix,
    random: &mut Random,
) {
    for (node, own) in
        slices.iter().enumerate().filter(|(_, own)| own.iter().any(|(low, high)| low < high))
    {
        let (stiffness, mut means) = (precision[(node, node)], vec![0.0; rows.len()]);
        for other in (0..columns.len()).filter(|&other| other != node) {
            add_scaled(&mut means, -precision[(node, other)] / stiffness, &columns[other]);
        }
        columns[node] = rows
            .iter()
            .zip(means)
            .map(|(&row, mean)| within(own[row], mean, 1.0 / stiffness.sqrt(), random))
            .collect();
    }
}

/// A trait for each slice, by variable and then by row. Each of `couples` is one person's two rows,
/// whose traits are drawn given each other: apart, they would be less alike than they are.
pub fn draw(
    slices: &[Vec<Slice>],
    couples: &[[usize; 2]],
    random: &mut Random,
    progress: &dyn Progress,
) -> Result<Vec<Vec<f64>>> {
    let mut traits: Vec<Vec<f64>> = slices
        .iter()
        .map(|own| own.iter().map(|&slice| within(slice, 0.0, 1.0, random)).collect())
        .collect();
    let mut is_single = vec![true; traits[0].len()];
    couples.iter().flatten().for_each(|&row| is_single[row] = false);
    let singles = Vec::from_iter((0..is_single.len()).filter(|&row| is_single[row]));
    let [first, second] =
        [0, 1].map(|side| Vec::from_iter(couples.iter().map(|couple| couple[side])));
    let gather = |traits: &[Vec<f64>], sides: &[&[usize]]| -> Vec<Vec<f64>> {
        sides
            .iter()
            .flat_map(|rows| traits.iter().map(|own| rows.iter().map(|&row| own[row]).collect()))
            .collect()
    };
    let is_open = slices.iter().flatten().any(|(low, high)| low < high);
    for _ in (0..SWEEPS).filter(|_| is_open) {
        check(progress)?;
        // Each couple counts both ways round, since the groups are taken to be alike.
        let both_ways = || {
            precision(&gather(
                &traits,
                &[&[&first[..], &second].concat(), &[&second[..], &first].concat()],
            ))
        };
        let (alone, together) = (
            (!singles.is_empty()).then(|| precision(&traits)).flatten(),
            (!couples.is_empty()).then(both_ways).flatten(),
        );
        let turns: [(&[&[usize]], _); 3] = [
            (&[&singles], &alone),
            (&[&first, &second], &together),
            (&[&second, &first], &together),
        ];
        for (sides, precision) in turns {
            let Some(precision) = precision else { continue };
            let mut columns = gather(&traits, sides);
            redraw(slices, sides[0], &mut columns, precision, random);
            for (own, drawn) in traits.iter_mut().zip(columns) {
                sides[0].iter().zip(drawn).for_each(|(&row, value)| own[row] = value);
            }
        }
    }
    Ok(traits)
}
