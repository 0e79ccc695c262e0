//! From columns of cells to columns with a kind.

mod answers;
mod assign;
mod codes;
pub(super) mod columns;
mod labelled;
mod numbered;
mod numeric_kind;
pub(super) mod overrides;
mod proposal;
mod scale;
mod word_kind;
