//! The flags that change a Spec.

use clap::Args;
use serde_json::Value;

use super::models::{OwnFlags, method_help, model_help};
use super::reading::{PrepareFlags, ReadFlags};
use super::study::StudyFlags;
use super::terminal::{Failure, Outcome};
use crate::analysis::{
    Adjustment, CommunityMethod, Method, ModelKind, Rule, Select, Spec, TestMethod,
};
use crate::models::flags::{choice, set};
use crate::prepare::Missing;

#[derive(Args)]
pub struct SpecFlags {
    /// Any setting of the Spec, such as gaussian.lambda_count=30; the value is JSON or a word
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    #[command(flatten)]
    data: DataFlags,
    #[command(flatten)]
    study: StudyFlags,
    #[command(flatten)]
    model: ModelFlags,
    #[command(flatten)]
    own: OwnFlags,
    #[command(flatten)]
    checks: CheckFlags,
    #[command(flatten)]
    pub read: ReadFlags,
    #[command(flatten)]
    prepare: PrepareFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Data")]
struct DataFlags {
    /// The columns that become nodes
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    columns: Option<Vec<String>>,
    /// Columns to leave out
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    exclude: Option<Vec<String>>,
    /// Make one variable of these; give it again for another set
    #[arg(long, value_name = "A,B")]
    merge: Vec<String>,
    /// Rows to leave out; 1 is the first data row
    #[arg(long, value_name = "1,2", value_delimiter = ',')]
    exclude_rows: Option<Vec<usize>>,
    /// Fit a network for each value of this column
    #[arg(long, value_name = "COLUMN")]
    group: Option<String>,
    /// The variables are parts of a whole, such as shares or sequencing counts [default: detected]
    #[arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "true", value_name = "BOOL")]
    composition: Option<bool>,
    /// pairwise (default), listwise, em for maximum likelihood, or impute (the default of binary, ordinal and mixed networks)
    #[arg(long, value_parser = choice::<Missing>)]
    missing: Option<Missing>,
}

#[derive(Args)]
#[command(next_help_heading = "Model")]
struct ModelFlags {
    #[arg(long, help = model_help(), value_parser = choice::<ModelKind>)]
    model: Option<ModelKind>,
    #[arg(long, help = method_help(), value_parser = choice::<Method>)]
    method: Option<Method>,
    /// Keep an edge if both ends select it (and, the default) or if either does (or)
    #[arg(long, value_parser = choice::<Rule>)]
    rule: Option<Rule>,
    /// How λ is chosen: ebic (default), bic or stars
    #[arg(long, value_parser = choice::<Select>, conflicts_with = "lambda")]
    select: Option<Select>,
    /// A fixed λ
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    lambda: Option<f64>,
    /// Compare with a second fit, such as method=gausscor or correlation=spearman,select=bic
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',')]
    versus: Vec<String>,
    /// How communities are detected: louvain (default) or walktrap
    #[arg(long, value_name = "METHOD", value_parser = choice::<CommunityMethod>)]
    community_method: Option<CommunityMethod>,
    /// Add the first two principal components to the Report
    #[arg(long)]
    pca: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Checks")]
struct CheckFlags {
    /// Test the edges at this false discovery rate
    #[arg(long, value_name = "Q", conflicts_with = "fwer")]
    fdr: Option<f64>,
    /// Test the edges at this family-wise error rate
    #[arg(long, value_name = "A")]
    fwer: Option<f64>,
    /// calibrated (default) or bootstrap-sign
    #[arg(long, value_parser = choice::<TestMethod>)]
    test: Option<TestMethod>,
    /// benjamini-hochberg, adaptive or benjamini-yekutieli with --fdr; holm or bonferroni with --fwer
    #[arg(long, value_parser = choice::<Adjustment>)]
    adjustment: Option<Adjustment>,
    /// The size below which a tested edge does not matter [default: 0.1]
    #[arg(long, value_name = "X")]
    smallest_edge: Option<f64>,
    /// Bootstrap the estimate with this many draws
    #[arg(long, value_name = "B")]
    bootstrap: Option<usize>,
    /// Measure the CS coefficient with this many draws
    #[arg(long, value_name = "B")]
    case_dropping: Option<usize>,
    /// Run stability selection on this many half-samples
    #[arg(long, value_name = "B")]
    stability: Option<usize>,
    /// Compare the groups with this many permutations
    #[arg(long, value_name = "B")]
    permutations: Option<usize>,
    /// Pair the groups' rows by this column, or none [default: the person, or detected]
    #[arg(long, value_name = "COLUMN")]
    pair_by: Option<String>,
    /// Measure each row's influence
    #[arg(long)]
    influence: bool,
    /// Also remove influential rows one by one, in search of a stable network
    #[arg(long)]
    stable_network: bool,
    /// The seed of every random draw [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
}

impl SpecFlags {
    pub fn apply(self, spec: &mut Spec) -> Outcome {
        let Self { settings, data, study, model, own, checks, read, prepare } = self;
        read.apply(&mut spec.read);
        prepare.apply(&mut spec.prepare);
        set(&mut spec.columns, data.columns.map(Some));
        set(&mut spec.exclude, data.exclude);
        let sets = data.merge.iter().map(|names| names.split(',').map(str::to_owned).collect());
        set(&mut spec.prepare.merge, (!data.merge.is_empty()).then(|| sets.collect()));
        set(&mut spec.exclude_rows, data.exclude_rows);
        set(&mut spec.group, data.group.map(Some));
        set(&mut spec.composition, data.composition.map(Some));
        set(&mut spec.missing, data.missing);
        study.apply(spec);
        if !model.versus.is_empty() {
            spec.versus = None;
        }
        for setting in &model.versus {
            if !setting.contains('=') {
                let message = format!(
                    "\"--versus {setting}\" names no setting. Write it like method=gausscor."
                );
                return Err(Failure::input(message));
            }
            set_by_name(spec, &format!("versus.{setting}"))?;
        }
        model.apply(spec);
        own.apply(spec);
        checks.apply(spec);
        settings.iter().try_for_each(|setting| set_by_name(spec, setting))
    }
}

impl ModelFlags {
    fn apply(self, spec: &mut Spec) {
        // A stored Spec's method belongs to its own model, and its rule to its own method.
        if self.model.is_some_and(|model| spec.model != ModelKind::Auto && model != spec.model) {
            (spec.method, spec.rule, spec.outcome) = (None, None, None);
        }
        if self.method.is_some() && spec.method.is_some() && self.method != spec.method {
            spec.rule = None;
        }
        set(&mut spec.model, self.model);
        set(&mut spec.method, self.method.map(Some));
        set(&mut spec.rule, self.rule.map(Some));
        set(&mut spec.select, self.select);
        if self.select.is_some() || self.lambda.is_some() {
            spec.lambda = self.lambda;
        }
        set(&mut spec.community_method, self.community_method);
        spec.pca |= self.pca;
    }
}

impl CheckFlags {
    fn apply(self, spec: &mut Spec) {
        if self.fdr.is_some() != self.fwer.is_some() {
            // A stored Spec's adjustment belongs to its own kind of error rate.
            if self.fdr.is_some() != spec.fdr.is_some() {
                spec.trust.adjustment = Adjustment::Auto;
            }
            (spec.fdr, spec.fwer) = (self.fdr, self.fwer);
        }
        set(&mut spec.trust.test, self.test);
        set(&mut spec.trust.adjustment, self.adjustment);
        set(&mut spec.trust.smallest_edge, self.smallest_edge);
        set(&mut spec.bootstrap, self.bootstrap);
        set(&mut spec.case_dropping, self.case_dropping);
        set(&mut spec.stability, self.stability);
        set(&mut spec.permutations, self.permutations);
        set(&mut spec.trust.pair_by, self.pair_by.map(Some));
        set(&mut spec.seed, self.seed);
        spec.influence |= self.influence;
        spec.stable_network |= self.stable_network;
    }
}

fn set_by_name(spec: &mut Spec, setting: &str) -> Outcome {
    let failure = || {
        Failure::input(format!(
            "\"--set {setting}\" names no setting. Write it like gaussian.gamma=0.25."
        ))
    };
    let (name, text) = setting.split_once('=').ok_or_else(failure)?;
    let mut whole = serde_json::to_value(&*spec).expect("a Spec has only string keys");
    let mut place = &mut whole;
    for part in name.split('.') {
        if place.is_null() {
            *place = Value::Object(serde_json::Map::new());
        }
        place = place.as_object_mut().ok_or_else(failure)?.entry(part).or_insert(Value::Null);
    }
    *place = serde_json::from_str(text).unwrap_or_else(|_| text.into());
    *spec = Spec::from_value(whole)?;
    Ok(())
}
