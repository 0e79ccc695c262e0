//! The flags that say how the rows were collected.

use clap::Args;

use crate::analysis::Spec;
use crate::models::flags::{choice, set};
use crate::prepare::Level;

#[derive(Args)]
#[command(next_help_heading = "Study (looked for in the table unless given; none turns that off)")]
pub struct StudyFlags {
    /// Rows with the same value belong together: a person, a family, a cage
    #[arg(long, value_name = "COLUMN")]
    person: Option<String>,
    /// pooled, within or between people
    #[arg(long, value_parser = choice::<Level>)]
    level: Option<Level>,
    /// The order of the rows, or file-order
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// The day, if the time starts again on each; no row follows one of another day
    #[arg(long, value_name = "COLUMN")]
    day: Option<String>,
    /// Numbers or categories to hold fixed: unpenalised, and not drawn
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    adjust: Option<Vec<String>>,
    /// Sampling weights
    #[arg(long, value_name = "COLUMN")]
    weights: Option<String>,
    /// The endings of each occasion's columns in a wide table; the occasions become groups
    #[arg(long, value_name = "_t1,_t2", value_delimiter = ',', allow_hyphen_values = true)]
    waves: Option<Vec<String>>,
}

impl StudyFlags {
    pub fn apply(self, spec: &mut Spec) {
        // A stored Spec's level belongs to its own people.
        if self.person.is_some() && spec.person.is_some() && self.person != spec.person {
            spec.level = None;
        }
        set(&mut spec.person, self.person.map(Some));
        set(&mut spec.level, self.level.map(Some));
        set(&mut spec.time, self.time.map(Some));
        set(&mut spec.day, self.day.map(Some));
        set(&mut spec.prepare.waves, self.waves);
        set(&mut spec.adjust, self.adjust);
        set(&mut spec.weights, self.weights.map(Some));
    }
}
