//! Whether the variables are parts of a whole: shares, or the reads of a sequencer.

use crate::numeric::summary::quantile;
use crate::table::{Column, Kind};

/// A sample with fewer reads would be thrown away.
const FEWEST_READS: f64 = 1000.0;
/// How the tools name taxa and genes.
const PREFIXES: [&str; 9] = ["otu", "zotu", "asv", "k__", "d__", "g__", "s__", "ensg", "ensmusg"];

#[derive(Debug, Clone, PartialEq)]
pub enum Closure {
    /// Every row has the same total.
    Shares,
    /// The same, among these of the variables.
    SharesAmong(Vec<String>),
    /// Counts whose totals say only how deeply each sample was read.
    Reads,
    /// Counts with uneven totals, which may or may not matter.
    Unclear,
    /// The centred log-ratios were taken.
    LogRatios,
}

/// `rows` count from 1.
pub fn judge(nodes: &[&Column], rows: &[usize]) -> Option<Closure> {
    let is_part = |node: &&Column| node.census.low >= 0.0 && node.answers.is_empty();
    let is_amount = |node: &&&Column| matches!(node.kind, Kind::Continuous | Kind::Count);
    if nodes.len() < 3 || 2 * nodes.iter().filter(is_amount).count() < nodes.len() {
        return None;
    }
    let fractions: Vec<&Column> = nodes.iter().copied().filter(|node| !node.census.whole).collect();
    let among = || {
        let shares = (3..nodes.len()).contains(&fractions.len())
            && fractions.iter().all(is_part)
            && Totals::new(&fractions, rows)
                .is_some_and(|totals| totals.are_fixed(fractions.len()));
        shares
            .then(|| Closure::SharesAmong(fractions.iter().map(|node| node.name.clone()).collect()))
    };
    let Some(totals) = nodes.iter().all(is_part).then(|| Totals::new(nodes, rows)).flatten() else {
        return among();
    };
    if totals.are_fixed(nodes.len()) {
        return Some(Closure::Shares);
    }
    if !fractions.is_empty() || nodes.len() < 10 {
        return among();
    }
    let most = |test: &dyn Fn(&Column) -> bool| {
        2 * nodes.iter().filter(|node| test(node)).count() > nodes.len()
    };
    let is_named = |node: &Column| {
        let name = node.name.to_lowercase();
        PREFIXES.iter().any(|prefix| name.starts_with(prefix))
    };
    // Unlike times or prices in whole numbers, counts come close to zero.
    let uneven = totals.at(0.9) > 1.5 * totals.at(0.1)
        && most(&|node| node.census.low < 0.1 * node.census.mean());
    if most(&is_named) || (uneven && totals.at(0.5) >= FEWEST_READS) {
        return Some(Closure::Reads);
    }
    (uneven && totals.at(0.5) >= 50.0).then_some(Closure::Unclear)
}

/// The totals of the rows that are complete and not all zero.
struct Totals {
    sorted: Vec<f64>,
    /// Their variance over the sum of the parts' variances.
    spread: f64,
}

impl Totals {
    fn new(parts: &[&Column], rows: &[usize]) -> Option<Self> {
        let variance = |values: &[f64]| {
            let present = || values.iter().filter(|value| !value.is_nan());
            let count = present().count() as f64;
            let mean = present().sum::<f64>() / count;
            present().map(|value| (value - mean) * (value - mean)).sum::<f64>() / count
        };
        let (mut sorted, mut apart) = (vec![0.0; rows.len()], 0.0);
        for values in parts.iter().map(|part| part.cells.values(rows)) {
            crate::numeric::kernels::add_scaled(&mut sorted, 1.0, &values);
            apart += variance(&values);
        }
        sorted.retain(|&total| total > 0.0 && total.is_finite());
        sorted.sort_by(f64::total_cmp);
        (sorted.len() >= 8).then(|| Self { spread: variance(&sorted) / apart, sorted })
    }

    fn at(&self, share: f64) -> f64 {
        quantile(&self.sorted, share)
    }

    /// Shares of one or of a hundred fall a little short where the rarest parts were removed.
    fn are_fixed(&self, parts: usize) -> bool {
        let fills = |whole: f64| self.at(1.0) <= 1.005 * whole && self.at(0.5) >= 0.9 * whole;
        self.spread < 0.01 || (parts >= 10 && self.spread < 0.5 && (fills(1.0) || fills(100.0)))
    }
}
