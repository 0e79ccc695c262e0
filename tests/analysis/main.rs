//! The models, the checks, the exports and the command, through the public interface.

mod calibration;
mod cases;
mod cohorts;
mod command;
mod comparison;
mod diaries;
mod dice;
mod dimensions;
mod edges;
mod exports;
mod groups;
mod helpers;
mod influence;
mod known;
mod large;
mod mixed;
mod notes;
mod ordinal;
mod outcome;
mod powerful;
mod references;
mod resampling;
mod selection;
mod session;
mod stable;
mod stable_checks;
mod studies;
#[path = "../support/mod.rs"]
mod support;
mod temporal;
