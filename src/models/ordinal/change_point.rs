//! Where the sorted knockoff statistics break.
//!
//! The gaps between neighbouring statistics are sorted and split into a small and a large class.
//! The threshold is the statistic before the first gap of the large class.

/// Gaps that differ by less are equal: they are differences of points on a grid.
const ROUNDING: f64 = 1e-9;

/// The thresholds by least-squares segmentation (Auger & Lawrence 1989) and by CUSUM, for
/// ascending statistics. `None` with fewer than two different gaps, which cannot be split.
pub fn thresholds(sorted: &[f64]) -> Option<[f64; 2]> {
    let gaps: Vec<f64> = sorted.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut ascending = gaps.clone();
    ascending.sort_by(f64::total_cmp);
    let (count, mean) = (gaps.len() as f64, crate::numeric::summary::mean(&gaps));
    // For each method, its best score and the largest gap of the small class.
    let (mut best, mut shortfall) = ([None::<(f64, f64)>; 2], 0.0);
    for (small, pair) in (1..).map(f64::from).zip(ascending.windows(2)) {
        shortfall += mean - pair[0];
        if pair[1] - pair[0] > ROUNDING {
            // The first is the root of the sum of squares that the split explains.
            let scores = [shortfall * (count / (small * (count - small))).sqrt(), shortfall];
            for (best, score) in best.iter_mut().zip(scores) {
                if best.is_none_or(|(top, _)| score > top - ROUNDING) {
                    *best = Some((score, pair[0]));
                }
            }
        }
    }
    let before_break = |best: Option<(f64, f64)>| {
        let (_, small) = best?;
        gaps.iter().position(|gap| *gap > small + ROUNDING).map(|place| sorted[place])
    };
    Some([before_break(best[0])?, before_break(best[1])?])
}
