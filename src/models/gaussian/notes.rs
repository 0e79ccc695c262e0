//! What the Gaussian model tells the user about a fit.

use serde_json::json;

use super::correlation::em;
use super::model::Input;
use super::settings::automatic_correlation;
use super::solver::Solution;
use super::{Correlation, Gaussian};
use crate::Note;
use crate::note::{counted, listed};
use crate::table::Kind;

/// A level with fewer cases than this leaves its threshold poorly estimated.
const FEWEST_CASES: f64 = 5.0;

const USE_EM: &str = "Use all the observed cells (EM)";

impl Gaussian {
    pub(super) fn names(&self, nodes: impl IntoIterator<Item = usize>) -> Vec<&str> {
        nodes.into_iter().map(|node| self.correlator.sample.variables[node].name.as_str()).collect()
    }

    /// Notes on the settings. They depend only on the resolved Spec, so that it repeats them.
    pub(crate) fn notes(&self) -> Vec<Note> {
        let (sample, mut notes) = (&self.correlator.sample, Vec::new());
        let nodes = 0..sample.variables.len();
        let ordinal =
            self.names(nodes.clone().filter(|&node| sample.variables[node].kind == Kind::Ordinal));
        let automatic = automatic_correlation(sample, &self.settings.options);
        if self.settings.correlation == Correlation::Spearman && automatic == Correlation::Spearman
        {
            let message = format!(
                "The network is built on rank (Spearman) correlations, because the table has {}.",
                counted(ordinal.len(), "ordinal column")
            );
            notes.push(Note::decision("rank-correlation", message).about(ordinal));
        }
        if sample.composition {
            let message = "The variables are parts of a whole. The network and the tests are of their log abundances, \
                           which the log-ratios show as long as most pairs have no edge.";
            let plain = [("composition", json!(false)), ("prepare.transform", json!(null))];
            notes.push(
                Note::decision("composition", message)
                    .offering("Take the values as they are", plain),
            );
        }
        let mends = !self.correlator.em && em::obstacle(sample).is_none();
        if let Some([gapped, cause]) = sample.dependent_gaps.as_ref().filter(|_| mends) {
            let message = format!(
                "The gaps in \"{gapped}\" depend on \"{cause}\", which biases correlations that are taken pair by \
                 pair, and so the weights. Maximum likelihood (EM) allows for that."
            );
            let note = Note::warning("dependent-gaps", message).about([gapped, cause]);
            notes.push(note.offering(USE_EM, [("missing", json!("em"))]));
        }
        let is_sparse = |&node: &usize| {
            let levels =
                self.correlator.whole_levels(node).filter(|_| self.correlator.is_latent(node));
            levels.is_some_and(|levels| levels.counts.iter().any(|&count| count < FEWEST_CASES))
        };
        let sparse = self.names(nodes.filter(is_sparse));
        if !sparse.is_empty() {
            let message = format!(
                "An answer was given fewer than five times in {}, which makes polychoric \
                 correlations unstable. Spearman correlations are safer here.",
                listed(&sparse)
            );
            notes.push(Note::warning("sparse-levels", message).about(sparse));
        }
        notes
    }
}

pub fn on_fit(model: &Gaussian, input: &Input, solution: &Solution) -> Vec<Note> {
    let (correlations, nodes) = (&input.correlations, input.matrix.size());
    let mut notes = Vec::new();
    if input.sample_size < 3.0 * nodes as f64 {
        let message = format!(
            "With {:.0} observations of {nodes} variables, power is low: expect only the strongest \
             edges to be found. More rows or fewer variables would help.",
            input.sample_size
        );
        notes.push(Note::warning("low-power", message));
    }
    if let Some(&(i, j)) = correlations.undefined.first() {
        let mut ends: Vec<usize> =
            correlations.undefined.iter().flat_map(|&(i, j)| [i, j]).collect();
        ends.sort_unstable();
        ends.dedup();
        let message = format!(
            "The edge is unknown for {}, such as {}, because the two columns hardly share a row in \
             which both vary. None is drawn or tested there, and the other edges assume that there is none.",
            counted(correlations.undefined.len(), "pair"),
            listed(&model.names([i, j]))
        );
        notes.push(Note::warning("undefined-correlation", message).about(model.names(ends)));
    }
    if let Some(change) = correlations.change {
        let latent = (0..nodes).any(|node| model.correlator.is_latent(node));
        let sample = &model.correlator.sample;
        let is_complete =
            |&row: &usize| sample.variables.iter().all(|one| !one.values[row].is_nan());
        let complete = (0..sample.rows.len()).filter(is_complete).count();
        let pairwise = correlations.moments.has_gaps() && !model.correlator.em;
        let offers_em = pairwise && !latent && em::obstacle(sample).is_none();
        let (cause, remedy) = match (pairwise, latent) {
            (false, false) if !sample.is_matrix() => {
                ("some pairs are unknown", "Leave out the columns with the most gaps.")
            }
            (true, _) if complete <= nodes => (
                "pairwise deletion takes each from different rows",
                if offers_em {
                    "Maximum likelihood (EM) avoids this."
                } else {
                    "Leave out the columns with the most gaps."
                },
            ),
            (true, false) => (
                "pairwise deletion takes each from different rows",
                "Listwise deletion avoids this.",
            ),
            (true, true) => (
                "pairwise deletion and polychoric estimation treat each pair separately",
                "Spearman correlations with listwise deletion avoid this.",
            ),
            (false, true) => (
                "each polychoric correlation is estimated separately",
                "Spearman correlations avoid this.",
            ),
            (false, false) => {
                ("of rounding or pairwise deletion before the file was made", "Check the matrix.")
            }
        };
        let message = format!(
            "The correlations contradict each other (the matrix is indefinite), because {cause}. \
             They were moved to the nearest valid matrix, which changed none by more than \
             {change:.4}. {remedy}"
        );
        let note = Note::warning("indefinite-matrix", message);
        notes.push(if offers_em {
            note.offering(USE_EM, [("missing", json!("em"))])
        } else {
            note
        });
    }
    if solution.residual > 1e-4 {
        let message = format!(
            "The solver stopped with an optimality residual of {:.1e}, so the weights are \
             approximate. Raise λ, or leave out columns that nearly repeat others.",
            solution.residual
        );
        notes.push(Note::warning("not-converged", message));
    }
    notes
}
