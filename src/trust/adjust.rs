//! P-values adjusted for their number, as R's `p.adjust` defines them.

use super::Adjustment;

/// `Auto` must have been resolved.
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
        Adjustment::Auto | Adjustment::BenjaminiHochberg | Adjustment::BenjaminiYekutieli => {
            let (mut smallest, factor) = (1.0_f64, first_factor(p.len(), adjustment));
            for (rank, &at) in order.iter().enumerate().rev() {
                smallest = smallest.min(factor / (rank + 1) as f64 * p[at]);
                adjusted[at] = smallest;
            }
        }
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
