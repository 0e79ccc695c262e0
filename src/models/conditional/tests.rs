//! Each regression against other implementations, and against its optimality conditions.

use serde_json::Value;

use super::{Design, Node, Role};
use crate::models::nodewise::{Link, Loss, Penalty};
use crate::numeric::kernels::dot;
use crate::prepare::{Sample, Variable};
use crate::table::Kind;

const ROLES: [Role; 5] =
    [Role::Measurement, Role::YesNo, Role::Rating, Role::Count, Role::Category];

/// Made by tests/reference/mixed.R.
fn reference() -> Value {
    serde_json::from_str(include_str!("../../../tests/reference/mixed.json")).unwrap()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|value| value.as_f64().unwrap()).collect()
}

fn sample(reference: &Value, nodes: &[usize], weighted: bool) -> Sample {
    let variable = |&node: &usize| {
        let (name, values) = (node.to_string(), numbers(&reference["columns"][node]));
        Variable { label: name.clone(), name, text: None, kind: Kind::Continuous, values }
    };
    let variables: Vec<Variable> = nodes.iter().map(variable).collect();
    let mut sample =
        Sample { rows: (1..=variables[0].values.len()).collect(), variables, ..Sample::default() };
    sample.study.weights = weighted.then(|| numbers(&reference["weights"]));
    sample
}

#[test]
fn each_lasso_is_that_of_an_independent_solver() {
    let reference = reference();
    for fit in reference["fits"].as_array().unwrap() {
        let nodes: Vec<usize> =
            numbers(&fit["nodes"]).into_iter().map(|node| node as usize).collect();
        let (sample, roles) = (
            sample(&reference, &nodes, fit["weighted"] == true),
            Vec::from_iter(nodes.iter().map(|node| ROLES[node % 5])),
        );
        let design = Design::new(&sample, &roles, &vec![1.0; sample.rows.len()]);
        let node = Node::new(&design, 0, &()).unwrap();
        let (mut lasso, mut penalty) = node.lasso().unwrap();
        penalty.lambda = fit["lambda"].as_f64().unwrap();
        let slopes = node.solve(&mut lasso, &penalty, true).unwrap().0.coefficients;
        let (expected, mut found) = (numbers(&fit["slopes"]), Vec::new());
        for own in slopes[node.places(1).start..].chunks(node.depth()) {
            let of_class = |class: usize| {
                own.iter()
                    .enumerate()
                    .map(|(at, slope)| slope * Link::contrast(class, at))
                    .sum::<f64>()
            };
            if node.depth() == 1 {
                found.push(own[0])
            } else {
                found.extend((0..=node.depth()).map(of_class))
            }
        }
        assert_eq!(found.len(), expected.len(), "{fit}");
        assert!(expected.contains(&0.0) && expected.iter().any(|&slope| slope != 0.0), "{fit}");
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 2e-5), "{fit}: {found:?}");
    }
}

#[test]
fn every_kind_meets_the_group_conditions_by_numerical_gradients() {
    let (reference, nodes) = (reference(), Vec::from_iter(0..10));
    for (weighted, own, lambda) in
        (0..20).map(|case| (case % 2 == 1, case / 2 % 5, [0.02, 0.06][case / 10]))
    {
        let (sample, roles) = (sample(&reference, &nodes, weighted), ROLES.repeat(2));
        let design = Design::new(&sample, &roles, &vec![1.0; sample.rows.len()]);
        let node = Node::new(&design, own, &()).unwrap();
        let (mut lasso, mut penalty) = node.lasso().unwrap();
        penalty.lambda = lambda;
        let (point, chosen) = node.solve(&mut lasso, &penalty, true).unwrap();
        let (mut loss, all) =
            (lasso.regressions[0].loss.clone(), Vec::from_iter(0..point.coefficients.len()));
        let mut slope = |at: usize| {
            let [up, down] = [1e-5, -1e-5].map(|step| {
                let mut moved = point.clone();
                moved.coefficients[at] += step;
                loss.evaluate(&moved, &all)
            });
            (up - down) / 2e-5
        };
        assert!(!chosen.is_empty());
        for places in nodes.iter().filter(|&&other| other != own).map(|&other| node.places(other)) {
            let (weight, values) =
                (penalty.weight(own, places.start), &point.coefficients[places.clone()]);
            let (slopes, size): (Vec<f64>, f64) =
                (places.map(&mut slope).collect(), dot(values, values).sqrt());
            assert!(dot(&slopes, &slopes).sqrt() < weight + 1e-5);
            assert!(
                size == 0.0
                    || values
                        .iter()
                        .zip(&slopes)
                        .all(|(value, slope)| (slope + weight * value / size).abs() < 1e-5)
            );
        }
    }
}
