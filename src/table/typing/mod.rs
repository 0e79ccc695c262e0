//! From columns of cells to columns with a kind.

mod answers;
mod assign;
pub(super) mod columns;
mod numbered;
mod numeric_kind;
pub(super) mod overrides;
mod scale;
mod word_kind;
