//! The one way from a table and a Spec to a Report.

mod agreement;
mod checks;
mod choose;
mod describe;
mod descriptives;
mod doubts;
mod entry;
mod fits;
mod forecast;
mod groups;
mod layers;
mod limits;
pub(crate) mod list;
mod pca;
mod plan;
mod redundancy;
mod report;
mod rounds;
mod sample;
mod session;
pub(crate) mod settings;
mod spec;
mod stored;
mod unused;
mod versus;

pub use agreement::agreement;
pub use descriptives::Descriptive;
pub use list::*;
pub use report::*;
pub use session::{Session, forecast, run};
#[cfg(target_arch = "wasm32")]
pub(crate) use session::{correlations, review, series};
pub use spec::{ModelKind, Spec, Versus};

pub use crate::models::{Method, PathPoint, PenaltyPath, Rule, Select};
pub use crate::network::communities::CommunityMethod;
pub use crate::trust::*;
pub use crate::writing::{Layer, NodeCentrality, ReportEdge};
