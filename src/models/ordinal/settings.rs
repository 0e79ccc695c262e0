//! The ordinal model's settings, validated.

use super::classes::MOST_CLASSES;
use super::options::Request;
use super::{OrdinalOptions, Solver};
use crate::Result;
use crate::models::nodewise::Target;
use crate::models::{Method, Reads, Rule, find_node, require};
use crate::prepare::Sample;

const FIRST_TAU: f64 = 0.1;
const MOST_TAUS: f64 = 2000.0;
const MOST_REPEATS: usize = 10_000;
/// With fewer variables, nobody waits for the exact paths.
const FEWEST_LINEARISED: usize = 20;

/// How each regression's predictors are chosen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Selector {
    Knockoffs,
    Stability,
    Fixed(Target),
}

#[derive(Clone)]
pub struct Settings {
    pub selector: Selector,
    pub rule: Rule,
    /// The one node to regress, if not all.
    pub outcome: Option<usize>,
    pub repeats: usize,
    /// The number of detections, or of bootstrap samples, that must be exceeded.
    pub more_than: usize,
    pub taus: Vec<f64>,
    pub options: OrdinalOptions,
}

impl Settings {
    /// Writes the default method, rule and path into the request.
    pub fn new(request: &mut Request, sample: &Sample) -> Result<Self> {
        let method = *request.method.get_or_insert(Method::Knockoffs);
        let (outcome, options) = (request.own.outcome.as_deref(), &request.own.ordinal);
        if outcome.is_none() {
            request.rule.get_or_insert_default();
        }
        let (rule, lambda) = (request.rule.unwrap_or_default(), request.lambda);

        let names: Vec<String> = sample.variables.iter().map(|one| one.name.clone()).collect();
        let outcome = outcome.map(|name| find_node(&names, name, "outcome")).transpose()?;
        let selector = selector(method, lambda, options)?;
        let stability = selector == Selector::Stability;
        let range = format!("from 2 to {MOST_CLASSES}");
        require((2..=MOST_CLASSES).contains(&options.max_classes), "ordinal.max_classes", &range)?;

        let asked = options.repeats.unwrap_or(if stability { 100 } else { 80 });
        let range = format!("from 1 to {MOST_REPEATS}");
        require((1..=MOST_REPEATS).contains(&asked), "ordinal.repeats", &range)?;
        let (repeats, more_than) = match selector {
            Selector::Stability => {
                let share = options.least_frequency(outcome.is_some());
                let range = "above 0 and at most 1 in stability selection";
                require(share > 0.0 && share <= 1.0, "ordinal.threshold", range)?;
                (asked, ((share * asked as f64 - 1e-9).ceil() as usize).saturating_sub(1))
            }
            Selector::Knockoffs if outcome.is_none() => {
                let more_than = options.more_than.unwrap_or(57 * asked / 80);
                let range = format!("below the number of repeats, {asked}");
                require(more_than < asked, "ordinal.more_than", &range)?;
                (asked, more_than)
            }
            _ => (1, 0),
        };
        let valid = options.threshold.is_none_or(|cut| (0.0..=1e6).contains(&cut));
        require(valid, "ordinal.threshold", "from 0 to 1000000")?;
        let taus = taus(options, if stability { (0.3, 3.7) } else { (0.2, 10.1) })?;
        let can_linearise = selector == Selector::Knockoffs
            && outcome.is_none()
            && options.solver == Solver::Newton
            && !sample.study.adjusts();
        let options = &mut request.own.ordinal;
        options.exact =
            Some(!can_linearise || options.exact.unwrap_or(names.len() < FEWEST_LINEARISED));
        Ok(Self { selector, rule, outcome, repeats, more_than, taus, options: options.clone() })
    }

    pub fn is_linearised(&self) -> bool {
        self.options.exact == Some(false)
    }

    /// The nodes that are regressed.
    pub fn responses(&self, nodes: usize) -> std::ops::Range<usize> {
        self.outcome.map_or(0..nodes, |node| node..node + 1)
    }
}

fn selector(method: Method, lambda: Option<f64>, options: &OrdinalOptions) -> Result<Selector> {
    Ok(match (lambda, options.tau) {
        (Some(lambda), tau) => {
            require((0.0..=1e6).contains(&lambda), "lambda", "from 0 to 1000000")?;
            require(tau.is_none(), "ordinal.tau", "absent when \"lambda\" is set")?;
            let range = "newton when \"lambda\" is set, since Frank–Wolfe takes \"ordinal.tau\"";
            require(options.solver == Solver::Newton, "ordinal.solver", range)?;
            Selector::Fixed(Target::Penalty(lambda))
        }
        (None, Some(tau)) => {
            require((1e-6..=1e6).contains(&tau), "ordinal.tau", "from 0.000001 to 1000000")?;
            Selector::Fixed(Target::Budget(tau))
        }
        _ if method == Method::StabilitySelection => Selector::Stability,
        _ => Selector::Knockoffs,
    })
}

fn taus(options: &OrdinalOptions, usual: (f64, f64)) -> Result<Vec<f64>> {
    let (step, top) = (options.tau_step.unwrap_or(usual.0), options.tau_max.unwrap_or(usual.1));
    require((FIRST_TAU..=1000.0).contains(&top), "ordinal.tau_max", "from 0.1 to 1000")?;
    let steps = (top - FIRST_TAU) / step;
    let range =
        format!("at least 0.001, and give at most {MOST_TAUS} values up to \"ordinal.tau_max\"");
    require((1e-3..=1000.0).contains(&step) && steps < MOST_TAUS, "ordinal.tau_step", &range)?;
    // Rounded, so that a threshold typed as 0.7 equals the grid's 0.7.
    let tau = |index: usize| ((FIRST_TAU + step * index as f64) * 1e9).round() / 1e9;
    Ok((0..=(steps + 1e-9) as usize).map(tau).collect())
}

pub fn reads(request: &Request) -> Reads {
    let (options, network) = (&request.own.ordinal, request.own.outcome.is_none());
    let selects = request.lambda.is_none() && options.tau.is_none();
    let knockoffs = selects && request.method == Some(Method::Knockoffs);
    Reads::always(&["lambda", "outcome", "ordinal.tau", "ordinal.max_classes", "ordinal.solver"])
        // The resolved Spec always has a method, so only one that was chosen can be unused.
        .when(selects || request.method == Some(Method::Knockoffs), &["method"])
        .when(true, &["ordinal.exact"])
        .when(network, &["rule"])
        .when(!network, &["trust.confidence"])
        .when(selects, &["ordinal.threshold", "seed"])
        .when(selects && (network || !knockoffs), &["ordinal.repeats"])
        .when(knockoffs && network, &["ordinal.more_than"])
        .when(
            knockoffs && options.threshold.is_none(),
            &["ordinal.change_point", "ordinal.keep_early"],
        )
        .when(selects || !network, &["ordinal.tau_step", "ordinal.tau_max"])
}
