//! Every public item of this release, written by scripts/record-release.mjs. It need only compile.

const _: () = {
    fn fields(it: edgewise::Error) {
        let _: edgewise::ErrorKind = it.kind;
        let _: &'static str = it.code;
        let _: String = it.message;
        let _: Vec<String> = it.columns;
    }
    fn traits()
    where
        edgewise::Error: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + std::error::Error
            + std::fmt::Display,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::ErrorKind::Input,
            edgewise::ErrorKind::Numerical,
            edgewise::ErrorKind::Cancelled,
        ];
    }
    fn traits()
    where
        edgewise::ErrorKind: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::Note) {
        let _: String = it.code;
        let _: String = it.message;
        let _: Vec<String> = it.columns;
    }
    fn traits()
    where
        edgewise::Note: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn implementations()
    where
        (): edgewise::Progress,
    {
    }
    fn update(this: &dyn edgewise::Progress, _update: edgewise::Update) {
        edgewise::Progress::update(this, _update)
    }
    fn cancelled(this: &dyn edgewise::Progress) -> bool {
        edgewise::Progress::cancelled(this)
    }
};

const _: () = {
    fn alias<T>(it: edgewise::Result<T>) -> std::result::Result<T, edgewise::Error> {
        it
    }
};

const _: () = {
    fn fields(it: edgewise::Update) {
        let _: &'static str = it.stage;
        let _: usize = it.done;
        let _: usize = it.total;
        let _: Option<(usize, usize)> = it.work;
    }
    fn traits()
    where
        edgewise::Update: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Adjustment::Auto,
            edgewise::analysis::Adjustment::BenjaminiHochberg,
            edgewise::analysis::Adjustment::BenjaminiYekutieli,
            edgewise::analysis::Adjustment::Holm,
            edgewise::analysis::Adjustment::Bonferroni,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Adjustment: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Agreement) {
        let _: Option<String> = it.group;
        let _: Option<f64> = it.agreement;
        let _: usize = it.disagreement;
        let _: Vec<edgewise::analysis::ReportEdge> = it.shared;
        let _: Vec<edgewise::analysis::ReportEdge> = it.only_first;
        let _: Vec<edgewise::analysis::ReportEdge> = it.only_second;
    }
    fn traits()
    where
        edgewise::analysis::Agreement: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::BinaryOptions) {
        let _: f64 = it.gamma;
        let _: Option<usize> = it.lambda_count;
        let _: Option<f64> = it.lambda_min_ratio;
        let _: bool = it.whole_path;
        let _: bool = it.standardize;
        let _: bool = it.halve;
        let _: Option<Vec<[String; 2]>> = it.edges;
        let _: bool = it.likelihoods;
    }
    fn traits()
    where
        edgewise::analysis::BinaryOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Bootstrap) {
        let _: usize = it.draws;
        let _: usize = it.failed;
        let _: f64 = it.confidence;
        let _: Vec<edgewise::analysis::BootstrapEdge> = it.edges;
        let _: Vec<edgewise::analysis::BootstrapCentrality> = it.centrality;
        let _: Vec<edgewise::analysis::DifferenceTests> = it.differences;
    }
    fn traits()
    where
        edgewise::analysis::Bootstrap: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::BootstrapCentrality) {
        let _: String = it.node;
        let _: Option<String> = it.group;
        let _: edgewise::analysis::Measure = it.measure;
        let _: f64 = it.value;
        let _: f64 = it.low;
        let _: f64 = it.high;
    }
    fn traits()
    where
        edgewise::analysis::BootstrapCentrality: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::BootstrapEdge) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<String> = it.group;
        let _: f64 = it.weight;
        let _: f64 = it.mean;
        let _: f64 = it.low;
        let _: f64 = it.high;
        let _: f64 = it.frequency;
        let _: Option<f64> = it.either_direction;
    }
    fn traits()
    where
        edgewise::analysis::BootstrapEdge: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::CaseDropping) {
        let _: usize = it.draws;
        let _: usize = it.failed;
        let _: Vec<edgewise::analysis::DroppingCurve> = it.curves;
    }
    fn traits()
    where
        edgewise::analysis::CaseDropping: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::ChangeCount) {
        let _: usize = it.changes;
        let _: usize = it.pairs;
    }
    fn traits()
    where
        edgewise::analysis::ChangeCount: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::ChangePoint::Minimum,
            edgewise::analysis::ChangePoint::Segmentation,
            edgewise::analysis::ChangePoint::Cusum,
        ];
    }
    fn traits()
    where
        edgewise::analysis::ChangePoint: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Correlation::Auto,
            edgewise::analysis::Correlation::Pearson,
            edgewise::analysis::Correlation::Spearman,
            edgewise::analysis::Correlation::Polychoric,
            edgewise::analysis::Correlation::Nonparanormal,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Correlation: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Coupling::Separate,
            edgewise::analysis::Coupling::Group,
            edgewise::analysis::Coupling::Fused,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Coupling: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::CrossValidation) {
        let _: usize = it.folds;
        let _: Vec<edgewise::analysis::ValidationPoint> = it.points;
        let _: usize = it.selected;
    }
    fn traits()
    where
        edgewise::analysis::CrossValidation: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::DataSummary) {
        let _: usize = it.rows;
        let _: usize = it.rows_in_file;
        let _: String = it.sha256;
    }
    fn traits()
    where
        edgewise::analysis::DataSummary: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Detection) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<String> = it.group;
        let _: usize = it.count;
        let _: bool = it.positive;
    }
    fn traits()
    where
        edgewise::analysis::Detection: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Detections) {
        let _: usize = it.repeats;
        let _: usize = it.more_than;
        let _: Vec<edgewise::analysis::Detection> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::Detections: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::DifferenceTests) {
        let _: Option<String> = it.group;
        let _: edgewise::analysis::Measure = it.measure;
        let _: Vec<Vec<String>> = it.items;
        let _: Vec<String> = it.outcomes;
    }
    fn traits()
    where
        edgewise::analysis::DifferenceTests: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::DroppingCurve) {
        let _: Option<String> = it.group;
        let _: edgewise::analysis::Measure = it.measure;
        let _: f64 = it.coefficient;
        let _: Vec<edgewise::analysis::DroppingPoint> = it.points;
    }
    fn traits()
    where
        edgewise::analysis::DroppingCurve: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::DroppingPoint) {
        let _: f64 = it.dropped;
        let _: f64 = it.mean;
        let _: f64 = it.low;
        let _: f64 = it.high;
        let _: f64 = it.above;
    }
    fn traits()
    where
        edgewise::analysis::DroppingPoint: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::EdgeDifference) {
        let _: String = it.from;
        let _: String = it.to;
        let _: f64 = it.difference;
        let _: f64 = it.p;
        let _: f64 = it.adjusted_p;
    }
    fn traits()
    where
        edgewise::analysis::EdgeDifference: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::EdgeInfluence) {
        let _: String = it.from;
        let _: String = it.to;
        let _: bool = it.present;
        let _: usize = it.changes;
        let _: bool = it.bolasso;
    }
    fn traits()
    where
        edgewise::analysis::EdgeInfluence: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::EdgePenalty) {
        let _: String = it.from;
        let _: String = it.to;
        let _: f64 = it.factor;
    }
    fn traits()
    where
        edgewise::analysis::EdgePenalty: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn new(
        from: impl Into<String>,
        to: impl Into<String>,
        factor: f64,
    ) -> edgewise::analysis::EdgePenalty {
        edgewise::analysis::EdgePenalty::new(from, to, factor)
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::EdgeTest) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<String> = it.group;
        let _: f64 = it.p;
        let _: f64 = it.adjusted_p;
        let _: bool = it.significant;
        let _: Option<f64> = it.estimate;
        let _: Option<f64> = it.low;
        let _: Option<f64> = it.high;
    }
    fn traits()
    where
        edgewise::analysis::EdgeTest: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::EdgeTests) {
        let _: edgewise::analysis::TestMethod = it.method;
        let _: edgewise::analysis::Adjustment = it.adjustment;
        let _: f64 = it.level;
        let _: usize = it.family;
        let _: String = it.summary;
        let _: Vec<edgewise::analysis::EdgeTest> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::EdgeTests: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::GaussianOptions) {
        let _: f64 = it.gamma;
        let _: usize = it.lambda_count;
        let _: f64 = it.lambda_min_ratio;
        let _: bool = it.covariance;
        let _: bool = it.penalize_diagonal;
        let _: bool = it.refit;
        let _: Option<f64> = it.concavity;
        let _: Vec<edgewise::analysis::EdgePenalty> = it.edge_penalties;
        let _: Vec<[String; 2]> = it.forbidden_edges;
        let _: usize = it.stars_subsamples;
        let _: f64 = it.stars_threshold;
        let _: bool = it.stars_refine;
        let _: edgewise::analysis::Coupling = it.coupling;
        let _: Option<f64> = it.coupling_lambda;
    }
    fn traits()
    where
        edgewise::analysis::GaussianOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::GroupComparison) {
        let _: [String; 2] = it.groups;
        let _: usize = it.permutations;
        let _: usize = it.failed;
        let _: edgewise::analysis::PermutationTest = it.largest_difference;
        let _: edgewise::analysis::PermutationTest = it.strength_difference;
        let _: Vec<edgewise::analysis::EdgeDifference> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::GroupComparison: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Influence) {
        let _: Vec<edgewise::analysis::RowInfluence> = it.rows;
        let _: Vec<edgewise::analysis::NetworkInfluence> = it.networks;
    }
    fn traits()
    where
        edgewise::analysis::Influence: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Likelihood::Exact,
            edgewise::analysis::Likelihood::Pseudo,
            edgewise::analysis::Likelihood::HalfPseudo,
            edgewise::analysis::Likelihood::Gausscor,
            edgewise::analysis::Likelihood::Gausscov,
            edgewise::analysis::Likelihood::GausscovThird,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Likelihood: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::LikelihoodFit) {
        let _: edgewise::analysis::Likelihood = it.likelihood;
        let _: f64 = it.deviance;
        let _: usize = it.degrees_of_freedom;
        let _: Vec<edgewise::analysis::ReportEdge> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::LikelihoodFit: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Measure::Weight,
            edgewise::analysis::Measure::Strength,
            edgewise::analysis::Measure::ExpectedInfluence,
            edgewise::analysis::Measure::Closeness,
            edgewise::analysis::Measure::Betweenness,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Measure: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Method::Seplogit,
            edgewise::analysis::Method::Gausscor,
            edgewise::analysis::Method::Gausscov,
            edgewise::analysis::Method::GausscovThird,
            edgewise::analysis::Method::Pseudo,
            edgewise::analysis::Method::Knockoffs,
            edgewise::analysis::Method::StabilitySelection,
            edgewise::analysis::Method::Insertion,
            edgewise::analysis::Method::Swaps,
            edgewise::analysis::Method::LeastSquares,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Method: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::ModelKind::Auto,
            edgewise::analysis::ModelKind::Gaussian,
            edgewise::analysis::ModelKind::Binary,
            edgewise::analysis::ModelKind::Ordinal,
            edgewise::analysis::ModelKind::Stable,
        ];
    }
    fn traits()
    where
        edgewise::analysis::ModelKind: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::NetworkInfluence) {
        let _: Option<String> = it.group;
        let _: usize = it.deletions;
        let _: Vec<edgewise::analysis::EdgeInfluence> = it.edges;
        let _: Vec<edgewise::analysis::ChangeCount> = it.distribution;
        let _: Option<edgewise::analysis::StableNetwork> = it.stable;
    }
    fn traits()
    where
        edgewise::analysis::NetworkInfluence: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::NodeCentrality) {
        let _: String = it.node;
        let _: f64 = it.strength;
        let _: f64 = it.expected_influence;
        let _: Option<f64> = it.closeness;
        let _: f64 = it.betweenness;
        let _: Option<String> = it.community;
        let _: f64 = it.bridge_strength;
        let _: f64 = it.bridge_expected_influence;
        let _: Option<f64> = it.bridge_closeness;
        let _: f64 = it.bridge_betweenness;
        let _: Option<f64> = it.predictability;
        let _: Option<f64> = it.prevalence;
        let _: Option<f64> = it.threshold;
        let _: Option<usize> = it.classes;
        let _: Option<f64> = it.lambda;
    }
    fn traits()
    where
        edgewise::analysis::NodeCentrality: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::NodeNoise) {
        let _: String = it.node;
        let _: f64 = it.dispersion;
        let _: f64 = it.scale;
        let _: Option<f64> = it.skew;
        let _: f64 = it.theta;
        let _: f64 = it.location;
        let _: f64 = it.median;
    }
    fn traits()
    where
        edgewise::analysis::NodeNoise: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::OddsRatio) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<String> = it.group;
        let _: f64 = it.odds_ratio;
        let _: f64 = it.low;
        let _: f64 = it.high;
        let _: usize = it.both;
        let _: bool = it.separated;
    }
    fn traits()
    where
        edgewise::analysis::OddsRatio: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::OddsRatios) {
        let _: f64 = it.confidence;
        let _: Vec<edgewise::analysis::OddsRatio> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::OddsRatios: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::OrdinalOptions) {
        let _: Option<usize> = it.repeats;
        let _: Option<usize> = it.more_than;
        let _: edgewise::analysis::ChangePoint = it.change_point;
        let _: Option<bool> = it.keep_early;
        let _: Option<f64> = it.threshold;
        let _: Option<f64> = it.tau;
        let _: Option<f64> = it.tau_step;
        let _: Option<f64> = it.tau_max;
        let _: usize = it.max_classes;
        let _: edgewise::analysis::Solver = it.solver;
    }
    fn traits()
    where
        edgewise::analysis::OrdinalOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::OutcomeClass) {
        let _: f64 = it.low;
        let _: f64 = it.high;
        let _: usize = it.rows;
    }
    fn traits()
    where
        edgewise::analysis::OutcomeClass: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::PathPoint) {
        let _: f64 = it.lambda;
        let _: f64 = it.score;
        let _: usize = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::PathPoint: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Pca) {
        let _: [f64; 2] = it.explained;
        let _: Vec<edgewise::analysis::PcaRow> = it.rows;
        let _: Vec<edgewise::analysis::PcaVariable> = it.variables;
    }
    fn traits()
    where
        edgewise::analysis::Pca: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::PcaRow) {
        let _: usize = it.row;
        let _: Option<String> = it.id;
        let _: Option<String> = it.group;
        let _: f64 = it.x;
        let _: f64 = it.y;
    }
    fn traits()
    where
        edgewise::analysis::PcaRow: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::PcaVariable) {
        let _: String = it.node;
        let _: f64 = it.x;
        let _: f64 = it.y;
    }
    fn traits()
    where
        edgewise::analysis::PcaVariable: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Penalty::Lasso,
            edgewise::analysis::Penalty::Mcp,
            edgewise::analysis::Penalty::Scad,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Penalty: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::PenaltyPath) {
        let _: edgewise::analysis::Select = it.criterion;
        let _: Vec<edgewise::analysis::PathPoint> = it.points;
        let _: usize = it.selected;
    }
    fn traits()
    where
        edgewise::analysis::PenaltyPath: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn pairs(this: &edgewise::analysis::PenaltyPath, point: usize) -> Option<Vec<(usize, usize)>> {
        edgewise::analysis::PenaltyPath::pairs(this, point)
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::PermutationTest) {
        let _: f64 = it.value;
        let _: f64 = it.p;
    }
    fn traits()
    where
        edgewise::analysis::PermutationTest: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Prediction) {
        let _: Option<String> = it.group;
        let _: Vec<edgewise::analysis::OutcomeClass> = it.classes;
        let _: Vec<f64> = it.thresholds;
        let _: Vec<edgewise::analysis::Predictor> = it.predictors;
        let _: Option<f64> = it.cut;
        let _: Option<f64> = it.segmentation_cut;
        let _: Option<f64> = it.cusum_cut;
        let _: Option<f64> = it.lambda;
        let _: Option<f64> = it.tau;
        let _: bool = it.separated;
        let _: Vec<f64> = it.path_taus;
        let _: Vec<f64> = it.path_lambdas;
    }
    fn traits()
    where
        edgewise::analysis::Prediction: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Predictor) {
        let _: String = it.name;
        let _: bool = it.selected;
        let _: Option<f64> = it.statistic;
        let _: f64 = it.coefficient;
        let _: f64 = it.standardized;
        let _: f64 = it.odds_ratio;
        let _: Option<f64> = it.low;
        let _: Option<f64> = it.high;
        let _: Vec<f64> = it.path;
    }
    fn traits()
    where
        edgewise::analysis::Predictor: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::RemovalStep) {
        let _: Option<usize> = it.row;
        let _: Option<String> = it.id;
        let _: Option<f64> = it.lambda;
        let _: f64 = it.instability;
        let _: Vec<edgewise::analysis::StepEdge> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::RemovalStep: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Report) {
        let _: u32 = it.format;
        let _: edgewise::analysis::Spec = it.spec;
        let _: edgewise::analysis::DataSummary = it.data;
        let _: Vec<edgewise::analysis::ReportNode> = it.nodes;
        let _: Vec<edgewise::analysis::ReportNetwork> = it.networks;
        let _: Option<edgewise::analysis::OddsRatios> = it.odds_ratios;
        let _: Option<edgewise::analysis::Detections> = it.detections;
        let _: Option<Vec<edgewise::analysis::Prediction>> = it.predictions;
        let _: Option<edgewise::analysis::StableResults> = it.stable;
        let _: Option<Vec<edgewise::analysis::Agreement>> = it.agreement;
        let _: Option<edgewise::analysis::Pca> = it.pca;
        let _: Option<edgewise::analysis::EdgeTests> = it.edge_tests;
        let _: Option<edgewise::analysis::Bootstrap> = it.bootstrap;
        let _: Option<edgewise::analysis::CaseDropping> = it.case_dropping;
        let _: Option<edgewise::analysis::Stability> = it.stability;
        let _: Option<edgewise::analysis::GroupComparison> = it.comparison;
        let _: Option<edgewise::analysis::Influence> = it.influence;
        let _: Vec<edgewise::Note> = it.notes;
    }
    fn traits()
    where
        edgewise::analysis::Report: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::ReportEdge) {
        let _: String = it.from;
        let _: String = it.to;
        let _: f64 = it.weight;
        let _: Option<bool> = it.undecided;
    }
    fn traits()
    where
        edgewise::analysis::ReportEdge: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::ReportNetwork) {
        let _: Option<String> = it.group;
        let _: bool = it.directed;
        let _: Vec<edgewise::analysis::ReportEdge> = it.edges;
        let _: usize = it.rows;
        let _: f64 = it.sample_size;
        let _: Option<f64> = it.lambda;
        let _: Option<f64> = it.coupling_lambda;
        let _: Option<f64> = it.residual;
        let _: Option<edgewise::analysis::PenaltyPath> = it.path;
        let _: Option<Vec<edgewise::analysis::LikelihoodFit>> = it.likelihoods;
        let _: Vec<edgewise::analysis::NodeCentrality> = it.centrality;
    }
    fn traits()
    where
        edgewise::analysis::ReportNetwork: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::ReportNode) {
        let _: String = it.name;
        let _: String = it.label;
        let _: Option<String> = it.text;
        let _: edgewise::table::Kind = it.kind;
    }
    fn traits()
    where
        edgewise::analysis::ReportNode: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::RowInfluence) {
        let _: usize = it.row;
        let _: Option<String> = it.id;
        let _: Option<String> = it.group;
        let _: f64 = it.change;
        let _: f64 = it.score;
        let _: bool = it.flagged;
        let _: Option<f64> = it.adjusted_p;
        let _: bool = it.flagged_adjusted;
        let _: bool = it.exact;
        let _: Vec<[String; 2]> = it.gained;
        let _: Vec<[String; 2]> = it.lost;
    }
    fn traits()
    where
        edgewise::analysis::RowInfluence: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [edgewise::analysis::Rule::And, edgewise::analysis::Rule::Or];
    }
    fn traits()
    where
        edgewise::analysis::Rule: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::ScoreCache::Full,
            edgewise::analysis::ScoreCache::Ordering,
            edgewise::analysis::ScoreCache::Off,
        ];
    }
    fn traits()
    where
        edgewise::analysis::ScoreCache: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::Select::Ebic,
            edgewise::analysis::Select::Bic,
            edgewise::analysis::Select::Stars,
        ];
    }
    fn traits()
    where
        edgewise::analysis::Select: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::SgexChange) {
        let _: String = it.node;
        let _: Option<f64> = it.delta;
        let _: Option<f64> = it.error;
        let _: Option<f64> = it.shift;
    }
    fn traits()
    where
        edgewise::analysis::SgexChange: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::SgexGroup) {
        let _: String = it.group;
        let _: f64 = it.alpha;
        let _: Vec<edgewise::analysis::SgexChange> = it.variables;
    }
    fn traits()
    where
        edgewise::analysis::SgexGroup: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [edgewise::analysis::Solver::Newton, edgewise::analysis::Solver::FrankWolfe];
    }
    fn traits()
    where
        edgewise::analysis::Solver: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Spec) {
        let _: u32 = it.format;
        let _: edgewise::table::ReadOptions = it.read;
        let _: edgewise::prepare::PrepareOptions = it.prepare;
        let _: Option<Vec<String>> = it.columns;
        let _: Vec<String> = it.exclude;
        let _: Vec<usize> = it.exclude_rows;
        let _: Option<String> = it.group;
        let _: edgewise::prepare::Missing = it.missing;
        let _: edgewise::analysis::ModelKind = it.model;
        let _: Option<String> = it.outcome;
        let _: Option<edgewise::analysis::Method> = it.method;
        let _: Option<edgewise::analysis::Rule> = it.rule;
        let _: edgewise::analysis::Correlation = it.correlation;
        let _: edgewise::analysis::Penalty = it.penalty;
        let _: edgewise::analysis::Select = it.select;
        let _: Option<f64> = it.lambda;
        let _: edgewise::analysis::GaussianOptions = it.gaussian;
        let _: edgewise::analysis::BinaryOptions = it.binary;
        let _: edgewise::analysis::OrdinalOptions = it.ordinal;
        let _: edgewise::analysis::StableOptions = it.stable;
        let _: Option<edgewise::analysis::Versus> = it.versus;
        let _: std::collections::BTreeMap<String, String> = it.communities;
        let _: bool = it.pca;
        let _: Option<f64> = it.fdr;
        let _: Option<f64> = it.fwer;
        let _: usize = it.bootstrap;
        let _: usize = it.case_dropping;
        let _: usize = it.stability;
        let _: usize = it.permutations;
        let _: bool = it.influence;
        let _: bool = it.stable_network;
        let _: edgewise::analysis::TrustOptions = it.trust;
        let _: u32 = it.seed;
    }
    fn traits()
    where
        edgewise::analysis::Spec: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
    fn from_value(value: serde_json::Value) -> edgewise::Result<edgewise::analysis::Spec> {
        edgewise::analysis::Spec::from_value(value)
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Stability) {
        let _: usize = it.draws;
        let _: usize = it.failed;
        let _: f64 = it.threshold;
        let _: f64 = it.mean_selected;
        let _: f64 = it.expected_false;
        let _: bool = it.bound_met;
        let _: f64 = it.lambda_min;
        let _: Option<f64> = it.lambda_for_bound;
        let _: Vec<f64> = it.lambdas;
        let _: Vec<edgewise::analysis::StabilityEdge> = it.edges;
    }
    fn traits()
    where
        edgewise::analysis::Stability: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StabilityEdge) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<String> = it.group;
        let _: f64 = it.frequency;
        let _: bool = it.stable;
        let _: Vec<f64> = it.path;
    }
    fn traits()
    where
        edgewise::analysis::StabilityEdge: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StableNetwork) {
        let _: Vec<edgewise::analysis::RemovalStep> = it.steps;
        let _: usize = it.proposed;
    }
    fn traits()
    where
        edgewise::analysis::StableNetwork: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StableNetworkFit) {
        let _: Option<String> = it.group;
        let _: f64 = it.alpha;
        let _: f64 = it.power;
        let _: edgewise::prepare::TailCheck = it.tails;
        let _: f64 = it.score;
        let _: Vec<edgewise::analysis::NodeNoise> = it.nodes;
    }
    fn traits()
    where
        edgewise::analysis::StableNetworkFit: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StableOptions) {
        let _: bool = it.sgex;
        let _: usize = it.cross_validation;
        let _: Option<usize> = it.max_parents;
        let _: Vec<[String; 2]> = it.required_arcs;
        let _: Vec<[String; 2]> = it.forbidden_arcs;
        let _: bool = it.standardize;
        let _: Option<f64> = it.alpha;
        let _: Option<f64> = it.power;
        let _: Option<f64> = it.moment;
        let _: Option<f64> = it.gamma;
        let _: Option<usize> = it.restarts;
        let _: Option<usize> = it.pairings;
        let _: bool = it.exhaustive;
        let _: edgewise::analysis::ScoreCache = it.cache;
    }
    fn traits()
    where
        edgewise::analysis::StableOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StableResults) {
        let _: Vec<edgewise::analysis::StableNetworkFit> = it.networks;
        let _: Option<Vec<edgewise::analysis::SgexGroup>> = it.sgex;
        let _: Option<edgewise::analysis::CrossValidation> = it.cross_validation;
    }
    fn traits()
    where
        edgewise::analysis::StableResults: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::StepEdge) {
        let _: String = it.from;
        let _: String = it.to;
        let _: f64 = it.weight;
    }
    fn traits()
    where
        edgewise::analysis::StepEdge: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::analysis::TestMethod::Calibrated,
            edgewise::analysis::TestMethod::BootstrapSign,
        ];
    }
    fn traits()
    where
        edgewise::analysis::TestMethod: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::TrustOptions) {
        let _: edgewise::analysis::TestMethod = it.test;
        let _: edgewise::analysis::Adjustment = it.adjustment;
        let _: f64 = it.confidence;
        let _: f64 = it.stability_threshold;
        let _: f64 = it.stability_false_edges;
        let _: Option<f64> = it.stability_lambda_min;
        let _: Option<[String; 2]> = it.compare;
        let _: bool = it.influence_retune;
        let _: Option<usize> = it.influence_refits;
        let _: f64 = it.removal_share;
    }
    fn traits()
    where
        edgewise::analysis::TrustOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::ValidationPoint) {
        let _: f64 = it.power;
        let _: f64 = it.stable;
        let _: f64 = it.least_squares;
        let _: f64 = it.error;
    }
    fn traits()
    where
        edgewise::analysis::ValidationPoint: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::analysis::Versus) {
        let _: Option<edgewise::analysis::ModelKind> = it.model;
        let _: Option<edgewise::analysis::Method> = it.method;
        let _: Option<edgewise::analysis::Rule> = it.rule;
        let _: edgewise::analysis::Correlation = it.correlation;
        let _: edgewise::analysis::Penalty = it.penalty;
        let _: Option<edgewise::analysis::Select> = it.select;
        let _: Option<f64> = it.lambda;
    }
    fn traits()
    where
        edgewise::analysis::Versus: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn agreement(
        first: &edgewise::analysis::Report,
        second: &edgewise::analysis::Report,
    ) -> edgewise::Result<Vec<edgewise::analysis::Agreement>> {
        edgewise::analysis::agreement(first, second)
    }
};

const _: () = {
    fn forecast(
        table: &edgewise::table::Table,
        spec: &edgewise::analysis::Spec,
    ) -> edgewise::Result<Vec<edgewise::Note>> {
        edgewise::analysis::forecast(table, spec)
    }
};

const _: () = {
    fn run(
        table: &edgewise::table::Table,
        spec: &edgewise::analysis::Spec,
        progress: &dyn edgewise::Progress,
    ) -> edgewise::Result<edgewise::analysis::Report> {
        edgewise::analysis::run(table, spec, progress)
    }
};

const _: () = {
    fn fields(it: edgewise::export::File) {
        let _: String = it.name;
        let _: &'static str = it.media_type;
        let _: String = it.text;
    }
    fn traits()
    where
        edgewise::export::File: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize,
    {
    }
};

const _: () = {
    fn files(report: &edgewise::analysis::Report) -> Vec<edgewise::export::File> {
        edgewise::export::files(report)
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::ColumnSplit) {
        let _: Option<String> = it.column;
        let _: f64 = it.at;
    }
    fn traits()
    where
        edgewise::prepare::ColumnSplit: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn new(column: Option<String>, at: f64) -> edgewise::prepare::ColumnSplit {
        edgewise::prepare::ColumnSplit::new(column, at)
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::ColumnSummary) {
        let _: String = it.name;
        let _: String = it.label;
        let _: Option<String> = it.text;
        let _: edgewise::table::Kind = it.kind;
        let _: bool = it.used;
        let _: bool = it.usable;
        let _: usize = it.missing;
        let _: Option<f64> = it.mean;
        let _: Option<f64> = it.min;
        let _: Option<f64> = it.max;
        let _: Vec<String> = it.levels;
        let _: Vec<usize> = it.histogram;
        let _: Vec<String> = it.suspected_codes;
        let _: Vec<edgewise::Note> = it.problems;
    }
    fn traits()
    where
        edgewise::prepare::ColumnSummary: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::prepare::FilterTest::Is,
            edgewise::prepare::FilterTest::IsNot,
            edgewise::prepare::FilterTest::Below,
            edgewise::prepare::FilterTest::AtMost,
            edgewise::prepare::FilterTest::Above,
            edgewise::prepare::FilterTest::AtLeast,
        ];
    }
    fn traits()
    where
        edgewise::prepare::FilterTest: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::Inspection) {
        let _: usize = it.rows;
        let _: Vec<edgewise::prepare::ColumnSummary> = it.columns;
        let _: Vec<edgewise::Note> = it.notes;
        let _: Vec<Vec<String>> = it.preview;
        let _: Vec<String> = it.groups;
        let _: edgewise::table::FileLayout = it.layout;
        let _: Option<edgewise::prepare::TailCheck> = it.tails;
    }
    fn traits()
    where
        edgewise::prepare::Inspection: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [edgewise::prepare::Missing::Pairwise, edgewise::prepare::Missing::Listwise];
    }
    fn traits()
    where
        edgewise::prepare::Missing: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::PrepareOptions) {
        let _: Vec<edgewise::prepare::RowFilter> = it.filters;
        let _: Option<f64> = it.prevalence;
        let _: Vec<edgewise::prepare::ColumnSplit> = it.splits;
        let _: Option<edgewise::prepare::ValueTransform> = it.transform;
        let _: Option<f64> = it.pseudocount;
        let _: Option<usize> = it.most_variable;
        let _: bool = it.keep_redundant;
    }
    fn traits()
    where
        edgewise::prepare::PrepareOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::RowFilter) {
        let _: String = it.column;
        let _: edgewise::prepare::FilterTest = it.test;
        let _: String = it.value;
    }
    fn traits()
    where
        edgewise::prepare::RowFilter: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn new(
        column: impl Into<String>,
        test: edgewise::prepare::FilterTest,
        value: impl Into<String>,
    ) -> edgewise::prepare::RowFilter {
        edgewise::prepare::RowFilter::new(column, test, value)
    }
};

const _: () = {
    fn fields(it: edgewise::prepare::TailCheck) {
        let _: f64 = it.alpha;
        let _: f64 = it.low;
        let _: f64 = it.high;
        let _: bool = it.heavy;
        let _: String = it.summary;
    }
    fn traits()
    where
        edgewise::prepare::TailCheck: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::prepare::ValueTransform::Log,
            edgewise::prepare::ValueTransform::Clr,
            edgewise::prepare::ValueTransform::Expression,
        ];
    }
    fn traits()
    where
        edgewise::prepare::ValueTransform: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn inspect(table: &edgewise::table::Table) -> edgewise::prepare::Inspection {
        edgewise::prepare::inspect(table)
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::simulate::Covariates::Dependent,
            edgewise::simulate::Covariates::Independent,
            edgewise::simulate::Covariates::Mixed,
        ];
    }
    fn traits()
    where
        edgewise::simulate::Covariates: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::simulate::DataShape::Gaussian,
            edgewise::simulate::DataShape::StudentT,
            edgewise::simulate::DataShape::Likert,
            edgewise::simulate::DataShape::Binary,
            edgewise::simulate::DataShape::ZeroInflated,
            edgewise::simulate::DataShape::Outcome,
            edgewise::simulate::DataShape::Stable,
        ];
    }
    fn traits()
    where
        edgewise::simulate::DataShape: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::simulate::Design) {
        let _: edgewise::simulate::GraphShape = it.graph;
        let _: edgewise::simulate::DataShape = it.data;
        let _: usize = it.nodes;
        let _: usize = it.rows;
        let _: Option<f64> = it.strength;
        let _: Option<f64> = it.prevalence;
        let _: edgewise::simulate::Sampler = it.sampler;
        let _: edgewise::simulate::Covariates = it.covariates;
        let _: Option<Vec<f64>> = it.coefficients;
        let _: edgewise::simulate::StableDesign = it.stable;
        let _: f64 = it.missing;
        let _: usize = it.outliers;
        let _: u32 = it.seed;
    }
    fn traits()
    where
        edgewise::simulate::Design: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::simulate::GivenArc) {
        let _: String = it.from;
        let _: String = it.to;
        let _: Option<f64> = it.weight;
    }
    fn traits()
    where
        edgewise::simulate::GivenArc: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn new(
        from: impl Into<String>,
        to: impl Into<String>,
        weight: Option<f64>,
    ) -> edgewise::simulate::GivenArc {
        edgewise::simulate::GivenArc::new(from, to, weight)
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::simulate::GraphShape::Empty,
            edgewise::simulate::GraphShape::Chain,
            edgewise::simulate::GraphShape::Hub,
            edgewise::simulate::GraphShape::Random,
            edgewise::simulate::GraphShape::Block,
        ];
    }
    fn traits()
    where
        edgewise::simulate::GraphShape: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn traits()
    where
        edgewise::simulate::Ising: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq,
    {
    }
    fn new(
        thresholds: Vec<f64>,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> edgewise::Result<edgewise::simulate::Ising> {
        edgewise::simulate::Ising::new(thresholds, edges)
    }
    fn sample(
        this: &edgewise::simulate::Ising,
        rows: usize,
        sampler: edgewise::simulate::Sampler,
        seed: u32,
    ) -> edgewise::Result<edgewise::simulate::Simulation> {
        edgewise::simulate::Ising::sample(this, rows, sampler, seed)
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::simulate::Sampler::Auto,
            edgewise::simulate::Sampler::Exact,
            edgewise::simulate::Sampler::Gibbs,
        ];
    }
    fn traits()
    where
        edgewise::simulate::Sampler: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::simulate::Simulation) {
        let _: String = it.csv;
        let _: Vec<edgewise::simulate::TrueEdge> = it.edges;
    }
    fn traits()
    where
        edgewise::simulate::Simulation: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::simulate::StableDesign) {
        let _: f64 = it.alpha;
        let _: f64 = it.skew;
        let _: f64 = it.dispersion;
        let _: Option<Vec<edgewise::simulate::GivenArc>> = it.arcs;
    }
    fn traits()
    where
        edgewise::simulate::StableDesign: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned
            + Default,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::simulate::TrueEdge) {
        let _: String = it.from;
        let _: String = it.to;
        let _: f64 = it.weight;
    }
    fn traits()
    where
        edgewise::simulate::TrueEdge: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn run(
        design: &edgewise::simulate::Design,
    ) -> edgewise::Result<edgewise::simulate::Simulation> {
        edgewise::simulate::run(design)
    }
};

const _: () = {
    fn fields(it: edgewise::table::ColumnOptions) {
        let _: String = it.name;
        let _: Option<edgewise::table::Kind> = it.kind;
        let _: Vec<String> = it.levels;
        let _: Vec<String> = it.missing_codes;
    }
    fn traits()
    where
        edgewise::table::ColumnOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
    fn new(name: impl Into<String>) -> edgewise::table::ColumnOptions {
        edgewise::table::ColumnOptions::new(name)
    }
};

const _: () = {
    fn variants() {
        let _ = [edgewise::table::DecimalMark::Point, edgewise::table::DecimalMark::Comma];
    }
    fn traits()
    where
        edgewise::table::DecimalMark: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::table::Delimiter::Comma,
            edgewise::table::Delimiter::Semicolon,
            edgewise::table::Delimiter::Tab,
            edgewise::table::Delimiter::Pipe,
            edgewise::table::Delimiter::Spaces,
        ];
    }
    fn traits()
    where
        edgewise::table::Delimiter: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::table::FileFormat::Text,
            edgewise::table::FileFormat::Workbook,
            edgewise::table::FileFormat::Spss,
        ];
    }
    fn traits()
    where
        edgewise::table::FileFormat: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + Default
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::table::FileLayout) {
        let _: edgewise::table::FileFormat = it.format;
        let _: Vec<String> = it.sheets;
        let _: Option<String> = it.sheet;
        let _: Option<String> = it.encoding;
        let _: Option<edgewise::table::Delimiter> = it.delimiter;
        let _: Option<edgewise::table::DecimalMark> = it.decimal;
        let _: usize = it.skip_rows;
        let _: usize = it.header_rows;
        let _: bool = it.transposed;
        let _: bool = it.matrix;
    }
    fn traits()
    where
        edgewise::table::FileLayout: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn variants() {
        let _ = [
            edgewise::table::Kind::Continuous,
            edgewise::table::Kind::Count,
            edgewise::table::Kind::Ordinal,
            edgewise::table::Kind::Binary,
            edgewise::table::Kind::Category,
            edgewise::table::Kind::Identifier,
            edgewise::table::Kind::Date,
            edgewise::table::Kind::Text,
        ];
    }
    fn traits()
    where
        edgewise::table::Kind: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Copy
            + PartialEq
            + Eq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn fields(it: edgewise::table::ReadOptions) {
        let _: Option<String> = it.sheet;
        let _: Option<String> = it.encoding;
        let _: Option<edgewise::table::Delimiter> = it.delimiter;
        let _: Option<edgewise::table::DecimalMark> = it.decimal;
        let _: Option<usize> = it.skip_rows;
        let _: Option<usize> = it.header_rows;
        let _: Option<bool> = it.transpose;
        let _: Option<bool> = it.matrix;
        let _: Option<usize> = it.sample_size;
        let _: Vec<String> = it.missing_codes;
        let _: Vec<edgewise::table::ColumnOptions> = it.columns;
    }
    fn traits()
    where
        edgewise::table::ReadOptions: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug
            + Clone
            + Default
            + PartialEq
            + serde::Serialize
            + serde::de::DeserializeOwned,
    {
    }
};

const _: () = {
    fn traits()
    where
        edgewise::table::Table: Send
            + Sync
            + Unpin
            + std::panic::UnwindSafe
            + std::panic::RefUnwindSafe
            + std::fmt::Debug,
    {
    }
    fn rows(this: &edgewise::table::Table) -> usize {
        edgewise::table::Table::rows(this)
    }
    fn sha256(this: &edgewise::table::Table) -> &str {
        edgewise::table::Table::sha256(this)
    }
    fn options(this: &edgewise::table::Table) -> &edgewise::table::ReadOptions {
        edgewise::table::Table::options(this)
    }
};

const _: () = {
    fn read(
        bytes: &[u8],
        options: &edgewise::table::ReadOptions,
    ) -> edgewise::Result<edgewise::table::Table> {
        edgewise::table::read(bytes, options)
    }
};
