//! P-values adjusted for their number, as R's `p.adjust` defines them.

use super::Adjustment;

/// `Auto` must have been resolved, and `Adaptive` needs [`at_level`].
pub(crate) fn adjust(p: &[f64], adjustment: Adjustment) -> Vec<f64> {
    let count = p.len() as f64;
    let mut order: Vec<usize> = (0..p.len()).collect();
    order.sort_unstable_by(|&a, &b| p[a].total_cmp(&p[b]));
    let mut adjusted: Vec<f64> = p.iter().map(|p| (p * count).min(1.0)).collect();
    match adjustment {
        Adjustment::Bonferroni => {}
        Adjustment::Holm => {
            let mut largest: f64 = 0.0;
            for (rank, &at) in order.iter().enumerate() {
                largest = largest.max((count - rank as f64) * p[at]);
                adjusted[at] = largest.min(1.0);
            }
        }
        Adjustment::Auto
        | Adjustment::Adaptive
        | Adjustment::BenjaminiHochberg
        | Adjustment::BenjaminiYekutieli => {
            let (mut smallest, factor) = (1.0_f64, first_factor(p.len(), adjustment));
            for (rank, &at) in order.iter().enumerate().rev() {
                smallest = smallest.min(factor / (rank + 1) as f64 * p[at]);
                adjusted[at] = smallest;
            }
        }
    }
    adjusted
}

/// The adaptive procedure is Storey's, with his threshold at the level itself, where it bears
/// dependence well. It never rejects a p-value above that threshold.
pub(crate) fn at_level(p: &[f64], adjustment: Adjustment, level: f64) -> Vec<f64> {
    let mut adjusted = adjust(p, adjustment);
    if adjustment == Adjustment::Adaptive {
        let above = p.iter().filter(|&&p| p > level).count();
        let absent = (1 + above) as f64 / (p.len() as f64 * (1.0 - level));
        adjusted
            .iter_mut()
            .zip(p)
            .for_each(|(adjusted, &p)| *adjusted = (*adjusted * absent).clamp(p, 1.0));
    }
    adjusted
}

/// What a lone small p-value in a family of `count` is multiplied by.
pub(crate) fn first_factor(count: usize, adjustment: Adjustment) -> f64 {
    let harmonic = || (1..=count).map(|k| 1.0 / k as f64).sum();
    count as f64 * if adjustment == Adjustment::BenjaminiYekutieli { harmonic() } else { 1.0 }
}

impl Adjustment {
    pub(crate) fn is_family_wise(self) -> bool {
        matches!(self, Self::Holm | Self::Bonferroni)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_adaptive_procedure_spends_what_the_true_edges_leave() {
        // Two of ten p-values are above 0.05, so the estimated share is 3 / 9.5.
        let p = [1e-9, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 0.045, 0.048, 0.06, 0.9];
        let rejected =
            |adjustment| at_level(&p, adjustment, 0.05).iter().filter(|&&p| p <= 0.05).count();
        assert_eq!([Adjustment::BenjaminiHochberg, Adjustment::Adaptive].map(rejected), [6, 8]);
        assert!((at_level(&p, Adjustment::Adaptive, 0.05)[0] / 1e-8 - 3.0 / 9.5).abs() < 1e-12);
    }

    #[test]
    fn equals_p_adjust() {
        let reference: serde_json::Value =
            serde_json::from_str(include_str!("../../tests/reference/gaussian.json")).unwrap();
        let list = |name: &str| -> Vec<f64> {
            serde_json::from_value(reference["adjusted"][name].clone()).unwrap()
        };
        for (name, adjustment) in [
            ("BH", Adjustment::BenjaminiHochberg),
            ("BY", Adjustment::BenjaminiYekutieli),
            ("holm", Adjustment::Holm),
            ("bonferroni", Adjustment::Bonferroni),
        ] {
            let ours = adjust(&list("none"), adjustment);
            assert!(
                ours.len() == 34 && ours.iter().zip(list(name)).all(|(a, b)| (a - b).abs() < 1e-13),
                "{name}"
            );
        }
    }
}
