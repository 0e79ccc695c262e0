//! A Spec resolved against a table, before anything is fitted.

use std::sync::Arc;

use super::spec::FORMAT;
use super::{Spec, choose};
use crate::models::{Draw, Model, find_node, require};
use crate::note::listed;
use crate::prepare::{Sample, Selection, prepare};
use crate::table::Table;
use crate::trust::{Adjustment, TestMethod, case_dropping, influence};
use crate::{Error, Note, Progress, Result};

const MOST_DRAWS: usize = 10_000_000;

pub struct Plan {
    /// With every automatic choice made.
    pub spec: Spec,
    pub sample: Arc<Sample>,
    pub model: Box<dyn Model>,
    /// Each group's rows, as weights of zero and one.
    pub groups: Vec<Vec<f64>>,
    /// Those on the model and its checks. The sample has its own.
    pub notes: Vec<Note>,
}

impl Plan {
    pub fn new(table: &Table, spec: &Spec) -> Result<Self> {
        let mut spec = spec.clone();
        resolve_checks(&mut spec)?;
        let selection = Selection {
            columns: spec.columns.as_deref(),
            exclude: &spec.exclude,
            group: spec.group.as_deref(),
            missing: spec.missing,
            exclude_rows: &spec.exclude_rows,
            options: &spec.prepare,
        };
        let sample = Arc::new(prepare(table, &selection)?);
        spec.read = table.options().clone();
        spec.columns = Some(sample.chosen.clone());
        require_rows(&spec, &sample)?;
        let groups = group_weights(&sample);
        let mut notes = Vec::new();
        let model = choose::model(&sample, &mut spec, &mut notes)?;
        if spec.influence {
            let default = influence::default_refits(model.cost(), spec.trust.influence_retune);
            spec.trust.influence_refits.get_or_insert(default);
        }
        let mut plan = Self { spec, sample, model, groups, notes };
        plan.resolve_comparison()?;
        for name in plan.spec.communities.keys() {
            find_node(&plan.sample.chosen, name, "communities")?;
        }
        Ok(plan)
    }

    /// Each group's rows.
    pub fn draws<'a>(&'a self, progress: &'a dyn Progress) -> Vec<Draw<'a>> {
        let seed = u64::from(self.spec.seed);
        self.groups.iter().map(|weights| Draw { weights, seed, progress }).collect()
    }

    pub fn group_names(&self) -> &[String] {
        self.sample.groups.as_ref().map_or(&[], |groups| &groups.names)
    }

    /// The positions of the two groups to compare.
    pub fn compared(&self) -> Option<[usize; 2]> {
        let place = |name: &String| self.group_names().iter().position(|group| group == name);
        let [first, second] = self.spec.trust.compare.as_ref()?;
        Some([place(first)?, place(second)?]).filter(|[first, second]| first != second)
    }

    fn resolve_comparison(&mut self) -> Result<()> {
        if self.spec.permutations == 0 {
            return Ok(());
        }
        let names = self.group_names().to_vec();
        require(names.len() >= 2, "group", "a column with two or more groups, to compare them")?;
        let compared =
            self.spec.trust.compare.get_or_insert([names[0].clone(), names[1].clone()]).clone();
        require(
            self.compared().is_some(),
            "trust.compare",
            &format!("two of the groups {}", listed(&names)),
        )?;
        if names.len() > 2 {
            let column = self.sample.groups.as_ref().map_or("", |groups| &groups.column);
            let message = format!(
                "Of the {} groups in \"{column}\", the comparison is between {}.",
                names.len(),
                listed(&compared)
            );
            self.notes.push(Note::new("groups-compared", message));
        }
        Ok(())
    }
}

/// Validates the checks' settings and fills in those that follow from others.
fn resolve_checks(spec: &mut Spec) -> Result<()> {
    require(spec.format == FORMAT, "format", &FORMAT.to_string())?;
    let inside = |value: f64, low: f64, high: f64| value > low && value < high;
    for (name, level) in [("fdr", spec.fdr), ("fwer", spec.fwer)] {
        require(
            level.is_none_or(|level| inside(level, 0.0, 1.0)),
            name,
            "between 0 and 1, such as 0.05",
        )?;
    }
    require(spec.fdr.is_none() || spec.fwer.is_none(), "fwer", "absent when \"fdr\" is set")?;
    let trust = &mut spec.trust;
    if spec.fdr.or(spec.fwer).is_some() {
        if trust.adjustment == Adjustment::Auto {
            trust.adjustment =
                if spec.fwer.is_some() { Adjustment::Holm } else { Adjustment::BenjaminiHochberg };
        }
        let range =
            "benjamini-hochberg or benjamini-yekutieli with fdr, and holm or bonferroni with fwer";
        require(
            trust.adjustment.is_family_wise() == spec.fwer.is_some(),
            "trust.adjustment",
            range,
        )?;
        if trust.test == TestMethod::BootstrapSign && spec.bootstrap == 0 {
            spec.bootstrap = 1000;
        }
    }
    let draws = [
        ("bootstrap", spec.bootstrap, 2),
        ("case_dropping", spec.case_dropping, case_dropping::LEVELS),
        ("stability", spec.stability, 2),
        ("permutations", spec.permutations, 1),
    ];
    for (name, count, fewest) in draws {
        require(
            count == 0 || (fewest..=MOST_DRAWS).contains(&count),
            name,
            &format!("0, or from {fewest} to {MOST_DRAWS}"),
        )?;
    }
    require(
        inside(trust.confidence, 0.0, 1.0),
        "trust.confidence",
        "between 0 and 1, such as 0.95",
    )?;
    let threshold = trust.stability_threshold;
    require(
        threshold > 0.5 && threshold <= 1.0,
        "trust.stability_threshold",
        "above 0.5 and at most 1",
    )?;
    require(
        inside(trust.stability_false_edges, 0.0, 1e9),
        "trust.stability_false_edges",
        "above 0 and below 1e9",
    )?;
    let smallest = trust.stability_lambda_min;
    require(
        smallest.is_none_or(|lambda| inside(lambda, 0.0, 1e100)),
        "trust.stability_lambda_min",
        "above 0",
    )?;
    require(trust.influence_refits != Some(0), "trust.influence_refits", "1 or more")?;
    require(
        inside(trust.removal_share, 0.0, 0.5 + 1e-9),
        "trust.removal_share",
        "above 0 and at most 0.5",
    )?;
    spec.influence |= spec.stable_network;
    Ok(())
}

/// Refuses what a correlation matrix cannot give.
fn require_rows(spec: &Spec, sample: &Sample) -> Result<()> {
    let resamples = spec.bootstrap + spec.case_dropping + spec.stability + spec.permutations > 0;
    if sample.matrix.is_some() && (resamples || spec.influence || spec.pca) {
        return Err(Error::input(
            "matrix-has-no-rows",
            "Resampling, influence and principal components need the rows, and this file is a \
             correlation matrix. Turn those off, or load the table that it was computed from.",
        ));
    }
    Ok(())
}

fn group_weights(sample: &Sample) -> Vec<Vec<f64>> {
    let Some(groups) = &sample.groups else {
        return vec![vec![1.0; sample.rows.len()]];
    };
    let weights =
        |group| groups.of_row.iter().map(|&own| f64::from(u8::from(own == group))).collect();
    (0..groups.names.len()).map(weights).collect()
}
