//! A run whose checks make their draws in rounds, so that it can stop with what it has.

use super::{Report, Session, Spec};
use crate::table::Table;
use crate::{Progress, Result};

/// The draws of a first round, and the multiple to which later ones are rounded up.
const STEP: usize = 10;

fn counts(spec: &mut Spec) -> [&mut usize; 4] {
    [&mut spec.bootstrap, &mut spec.case_dropping, &mut spec.stability, &mut spec.permutations]
}

impl Session {
    /// [`Self::run`], with half as many draws again in each round, one check after another and
    /// influence last. `go_on` sees each Report before the last. Where it says `false`, that one is
    /// returned: the Report of a Spec with the draws that were made.
    ///
    /// A Session with too small a budget makes the earlier rounds' draws again.
    pub fn run_in_rounds(
        &mut self,
        table: &Table,
        spec: &Spec,
        progress: &dyn Progress,
        go_on: &mut dyn FnMut(&Report) -> bool,
    ) -> Result<Report> {
        // A Spec that would be refused is refused before its first round.
        self.forecast(table, spec)?;
        let wanted = counts(&mut spec.clone()).map(|count| *count);
        let mut round = Spec { influence: false, stable_network: false, ..spec.clone() };
        counts(&mut round).into_iter().for_each(|count| *count = 0);
        while let Some(check) =
            (0..wanted.len()).find(|&check| *counts(&mut round)[check] < wanted[check])
        {
            let made = *counts(&mut round)[check];
            *counts(&mut round)[check] =
                (made * 3 / 2).max(1).next_multiple_of(STEP).min(wanted[check]);
            if round == *spec {
                break;
            }
            let report = self.run(table, &round, progress)?;
            if !go_on(&report) {
                return Ok(report);
            }
        }
        self.run(table, spec, progress)
    }
}
