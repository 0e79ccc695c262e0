//! The classes, the change points and the knockoffs.

use super::cases::Cases;
use super::change_point::thresholds;
use super::classes::cuts;
use crate::models::nodewise::Response;
use crate::numeric::random::Random;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

fn variable(kind: Kind, values: Vec<f64>) -> Variable {
    Variable { name: String::new(), label: String::new(), text: None, kind, values }
}

#[test]
fn classes_follow_the_papers_rule_with_a_floor_a_cap_and_ties() {
    let counts = |kind: Kind, values: Vec<f64>| {
        let rows: Vec<usize> = (0..values.len()).collect();
        let variable = variable(kind, values);
        Response::new(&variable.values, &rows, &cuts(&variable, &rows, 11)).counts
    };
    let inflated = |zeros: usize, others: i32| {
        std::iter::repeat_n(0.0, zeros).chain((1..=others).map(f64::from)).collect::<Vec<_>>()
    };
    assert_eq!(counts(Kind::Count, inflated(40, 60)), [40.0, 20.0, 20.0, 20.0]);
    assert_eq!(counts(Kind::Count, inflated(95, 5)), [95.0, 5.0]);
    assert_eq!(counts(Kind::Count, inflated(7, 1000)).len(), 11);
    assert_eq!(counts(Kind::Continuous, inflated(0, 10)), [5.0, 5.0]);
    assert_eq!(counts(Kind::Count, [vec![1.0], vec![5.0; 99]].concat()), [1.0, 99.0]);
    assert_eq!(
        counts(Kind::Count, [vec![0.0; 9], vec![1.0; 70], vec![2.0; 10]].concat()),
        [9.0, 70.0, 10.0]
    );
    assert_eq!(counts(Kind::Continuous, vec![-2.0, -0.0, 0.0, 3.0, -1.0]), [2.0, 2.0, 1.0]);
    assert_eq!(counts(Kind::Ordinal, vec![1.0, 2.0, 2.0, 4.0]), [1.0, 2.0, 1.0]);
}

#[test]
fn the_threshold_comes_before_the_first_large_gap() {
    assert_eq!(thresholds(&[0.1, 0.3, 0.3, 2.9, 3.1, 3.1, 6.1, 6.3]), Some([0.3, 0.3]));
    // The gap of 1 is above the mean, which is enough for CUSUM and not for least squares.
    let statistics = [0.1, 1.1, 1.3, 5.3, 5.5, 5.7, 5.9, 6.1];
    assert_eq!(thresholds(&statistics), Some([1.3, 0.1]));
    for unbroken in [&[][..], &[0.1], &[0.1, 5.1], &[0.1, 0.3, 0.5, 0.7]] {
        assert_eq!(thresholds(unbroken), None);
    }
}

#[test]
fn deleting_a_row_changes_one_other_rows_knockoff() {
    let variables = vec![variable(Kind::Count, (0..50).map(f64::from).collect())];
    let sample = Sample { variables, ..Sample::default() };
    let sources = |weights: &[f64]| {
        let cases = Cases::new(&sample, weights);
        let (knockoffs, (mean, spread)) =
            (cases.knockoffs(&mut Random::new(3, "test", 0)), cases.scales[0]);
        knockoffs.column(0).iter().map(|z| (mean + spread * z).round()).collect::<Vec<_>>()
    };
    let mut weights = vec![1.0; 50];
    let all = sources(&weights);
    weights[49] = 0.0;
    assert_eq!(sources(&weights).iter().zip(&all).filter(|(a, b)| a != b).count(), 1);
}
