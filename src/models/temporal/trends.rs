//! Finds straight lines in time that would pass for slopes.

use super::options::Trend;
use super::series::{Series, line};
use super::settings::SHORT;

/// The standard errors by which a trend must exceed chance. Many variables are looked at.
const CLEAR: f64 = 3.5;
/// The shares of a variable's variance within people from which a trend matters.
const SHARED: f64 = 0.01;
const OWN: f64 = 0.1;

/// The trends that a variable shows. A trend adds about its share of the variance to the slopes.
fn of_variable(series: &Series, node: usize) -> Trend {
    let (mut total, mut own, mut cross, mut squares, mut rows) = (0.0, 0.0, 0.0, 0.0, 0.0);
    let (mut serial, mut pairs, mut each) = (0.0, 0.0, Vec::new());
    for person in &series.people {
        let [mean, slope, middle, spread] = line(series.column(person.rows.clone(), node));
        let rest = |at: usize| {
            series.row(at)[node] - mean - slope * ((at - person.rows.start) as f64 - middle)
        };
        for value in series.column(person.rows.clone(), node).filter(|value| !value.is_nan()) {
            (total, rows) = (total + (value - mean) * (value - mean), rows + 1.0);
        }
        serial += person.pairs.iter().map(|&at| rest(at) * rest(at - 1)).sum::<f64>();
        pairs += person.pairs.len() as f64;
        (own, cross, squares) =
            (own + slope * slope * spread, cross + slope * spread, squares + spread);
        each.push((slope, spread));
    }
    let (people, shared) = (each.len() as f64, cross * cross / squares.max(0.5));
    let variance = (total - own) / f64::max(rows - 2.0 * people, 1.0);
    // What a line explains by chance is the long-run variance. Fitting lines has lowered the autocorrelation.
    let seen = serial / pairs / variance.max(1e-12);
    let link = (seen + (2.0 + 4.0 * seen) * people / rows).clamp(0.0, 0.95);
    let chance = variance * (1.0 + link) / (1.0 - link);
    let excess = own - shared - (people - 1.0) * chance;
    if people > 1.0
        && rows >= SHORT as f64 * people
        && excess > OWN * total
        && excess > CLEAR * chance * (2.0 * people).sqrt()
    {
        return Trend::Own;
    }
    let among = each
        .iter()
        .map(|(slope, spread)| (slope * spread - cross * spread / squares.max(0.5)).powi(2))
        .sum::<f64>()
        / squares.max(0.5);
    if shared > SHARED * total && shared > CLEAR * CLEAR * chance.max(among) {
        Trend::Shared
    } else {
        Trend::Keep
    }
}

/// The trends to remove, and the variables that call for it. `series` must have kept its trends.
pub fn find(series: &Series) -> (Trend, Vec<usize>) {
    let each: Vec<Trend> = (0..series.nodes).map(|node| of_variable(series, node)).collect();
    let trend = [Trend::Own, Trend::Shared]
        .into_iter()
        .find(|trend| each.contains(trend))
        .unwrap_or(Trend::Keep);
    (trend, (0..series.nodes).filter(|&node| each[node] != Trend::Keep).collect())
}
