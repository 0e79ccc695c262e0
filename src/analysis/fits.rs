//! The estimate that the user sees, and the groups' own estimates where those differ from it.

use std::sync::Arc;

use super::entry::Estimates;
use super::plan::{Plan, model_bytes};
use crate::models::Fit;
use crate::store::{Key, Size, Store};
use crate::{Progress, Result};

pub enum Fits {
    Separate(Arc<Box<dyn Estimates>>),
    Joint(Arc<Vec<Fit>>),
}

impl Fits {
    pub fn new(plan: &Plan, store: &Store, progress: &dyn Progress) -> Result<Self> {
        if !plan.model().couples_groups() {
            return separate(plan, store, progress).map(Self::Separate);
        }
        let fit = || plan.model().fit_jointly(&plan.draws(progress), true);
        store
            .keep(Self::key(plan), fit, |fits| Size::of(fits.iter().map(Fit::bytes).sum()))
            .map(Self::Joint)
    }

    pub fn key(plan: &Plan) -> Key {
        plan.keys.estimate.and(&plan.model().couples_groups())
    }

    /// One for each group.
    pub fn each(&self) -> Vec<&Fit> {
        match self {
            Self::Separate(estimates) => {
                estimates.each().into_iter().map(|one| one.fit()).collect()
            }
            Self::Joint(fits) => fits.iter().collect(),
        }
    }
}

/// Each group's own estimate, also where the model would tie the groups together.
pub fn separate(
    plan: &Plan,
    store: &Store,
    progress: &dyn Progress,
) -> Result<Arc<Box<dyn Estimates>>> {
    let (rows, nodes) = (plan.sample.rows.len(), plan.sample.variables.len());
    // A state holds at most nine numbers for each pair of nodes, and one for each row.
    let state = (72 * nodes).saturating_mul(nodes).saturating_add(8 * rows + 1024 * nodes);
    let size = |estimates: &dyn Estimates| {
        let each = estimates.each().into_iter().map(|one| one.fit().bytes().saturating_add(state));
        Size::of(each.fold(model_bytes(&plan.sample), usize::saturating_add))
    };
    store.keep(
        plan.keys.estimate.and(&false),
        || plan.built.estimate(&plan.draws(progress)),
        |estimates| size(estimates.as_ref()),
    )
}
