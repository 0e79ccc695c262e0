//! The study's design: which rows go together, what is held fixed, and how much each row counts.
//!
//! [`detect`] fills in the roles that the table settles, [`Layout`] puts the rows in their order,
//! and [`complete`] makes the [`Study`] that models and checks work with, and finds what is still
//! in doubt.

mod balance;
mod build;
mod columns;
mod design;
mod detect;
mod doubts;
mod exchange;
mod frame;
mod lags;
mod layout;
mod names;
mod over_time;
pub(crate) mod pairing;
mod people;
mod roles;
mod scores;
mod serial;
mod shift;
mod summary;
mod timeline;
mod weights;

pub(crate) use balance::Balance;
pub(super) use build::complete;
pub(crate) use design::{Doubt, Share, Study};
pub(crate) use detect::{Open, by_own_names, detect};
pub(crate) use exchange::Exchange;
pub(crate) use frame::Frame;
pub(crate) use lags::{Lags, USUAL_GAP};
pub(super) use layout::Layout;
pub(super) use over_time::{complete_over_time, complete_panel};
pub use roles::Level;
pub(crate) use roles::{FILE_ORDER, NONE, Roles};
pub(crate) use scores::{adjusted, ranked, standardized};
pub use summary::StudySummary;
