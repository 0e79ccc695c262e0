//! From cells to columns: where the header and the data lie, and which way the table runs.

pub(super) mod dummies;
pub(super) mod footer;
pub(super) mod header;
pub(super) mod matrix;
pub(super) mod names;
mod orientation;
pub(super) mod taxa;
pub(super) mod transpose;
