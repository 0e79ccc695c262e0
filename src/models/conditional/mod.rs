//! Each variable given the others, whatever its kind: the regressions of the mixed model, and the
//! tests and the filling of gaps that the binary and ordinal models share with it.

mod design;
mod imputation;
mod loss;
mod node;
mod testing;
#[cfg(test)]
mod tests;

pub use design::{Design, Role};
pub use imputation::impute;
pub use loss::AnyLoss;
pub use node::{Node, Price};
pub use testing::{test, test_seconds};
