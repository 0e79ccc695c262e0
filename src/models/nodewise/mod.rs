//! The lasso regression of one node on the others, for any [`Loss`] and [`Penalty`].
//!
//! A [`Regression`] holds the point, the loss and its derivatives, and searches along a step. The
//! steps are proximal Newton steps, and there are two ways to find one:
//!
//! - [`Descent`] minimises the quadratic model coordinate by coordinate. It takes groups of
//!   predictors, and can tie the coefficients of several regressions.
//! - [`ActiveSet`] minimises it exactly, from a factor that it updates. It also takes a bound on
//!   the coefficients' norm in place of λ, and suits paths on which the order of entry is read.
//!
//! Both end at the same solution, but not at the same point short of it. A path is followed only
//! to a tolerance, so a model that changed its way would change a few of its released results.

mod active_set;
mod block;
mod columns;
mod cumulative;
mod descent;
mod factor;
mod frank_wolfe;
mod homotopy;
mod linked;
mod loss;
mod penalty;
mod quadratic;
mod regression;
mod squares;
#[cfg(test)]
mod tests;

pub use active_set::{ActiveSet, Target};
pub use columns::{Columns, Predictors};
pub use cumulative::{CumulativeLogit, Response};
pub use descent::Descent;
pub use homotopy::Homotopy;
pub use linked::{Link, Linked};
pub use loss::{COVARIATE_RIDGE, Loss, Point};
pub use penalty::{FREE, LASSO, Penalty};
pub use regression::Regression;
pub use squares::Squares;
