//! The Gaussian model's part of the Report.

use serde::Serialize;

use super::options::Own;

/// Its networks say all that it finds.
#[derive(Clone, Serialize)]
pub(crate) struct Section {}

pub(crate) type Finished<'a> = crate::models::Finished<'a, Own, Section>;
