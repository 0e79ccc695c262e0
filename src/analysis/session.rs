//! The stages of a run, and keeping their work for the next.

use super::entry::Source;
use super::fits::Fits;
use super::forecast::{require_memory, warnings};
use super::plan::Plan;
use super::{Report, Spec, checks, describe, doubts, pca, redundancy, versus};
use crate::store::{Key, Store};
use crate::table::Table;
use crate::{Note, Progress, Result};

const USUAL_BUDGET: usize = 512 << 20;

/// Runs analyses, and keeps the samples, the fits and each check's draws for the runs that follow.
///
/// A changed setting redoes only the stages that depend on it, and more draws cost only the
/// difference. The Report is always the one that [`run`] gives, byte for byte.
///
/// ```
/// use edgewise::{analysis, simulate, table};
///
/// let csv = simulate::run(&simulate::Design::default())?.csv;
/// let mut spec = analysis::Spec::default();
/// let table = table::read(csv.as_bytes(), &spec.read)?;
/// let mut session = analysis::Session::default();
/// spec.bootstrap = 20;
/// session.run(&table, &spec, &())?;
/// spec.bootstrap = 30; // ten more draws
/// assert_eq!(session.run(&table, &spec, &())?, analysis::run(&table, &spec, &())?);
/// # Ok::<(), edgewise::Error>(())
/// ```
pub struct Session {
    store: Store,
    /// The last forecast's plan, which waits for its run whatever the budget.
    planned: Option<(Key, Plan)>,
}

impl Default for Session {
    /// Keeps up to 512 MiB.
    fn default() -> Self {
        Self::with_budget(USUAL_BUDGET)
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Session").field("kept_bytes", &self.store.bytes()).finish()
    }
}

impl Session {
    /// Keeps at most this many bytes after a run. Samples and fits are forgotten before draws, and
    /// in each class the longest unused first.
    pub fn with_budget(bytes: usize) -> Self {
        Self { store: Store::new(bytes), planned: None }
    }

    /// [`forecast`] for the work that is left to do. The next run of this Spec starts from its plan.
    pub fn forecast(&mut self, table: &Table, spec: &Spec) -> Result<Vec<Note>> {
        let plan = self.plan(table, spec)?;
        let mut notes = warnings(&plan, &self.store);
        let Some(second) = versus::second_spec(&plan.spec) else {
            self.planned = Some((plan_key(table, spec), plan));
            return Ok(notes);
        };
        // The second fit has a sample of its own, which need not share the memory with this one.
        drop(plan);
        let second = self.plan(table, &second).map_err(versus::of_second)?;
        notes.extend(warnings(&second, &self.store));
        notes.dedup_by(|a, b| a.code == b.code);
        Ok(notes)
    }

    /// [`run`], without redoing kept work. A cancelled run keeps the draws that it finished.
    pub fn run(&mut self, table: &Table, spec: &Spec, progress: &dyn Progress) -> Result<Report> {
        let mut report = stages(table, &self.plan(table, spec)?, &self.store, progress)?;
        if let Some(second) = versus::second_spec(&report.spec) {
            let second = self.run(table, &second, progress).map_err(versus::of_second)?;
            versus::add(&mut report, second)?;
        }
        Ok(report)
    }

    /// Whether the model can test the edges, and would take under a second.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn tests_quickly(&mut self, table: &Table, spec: &Spec) -> Result<bool> {
        let plan = self.plan(table, spec)?;
        Ok(plan.model().has_test() && plan.model().test_seconds() < 1.0)
    }

    fn plan(&mut self, table: &Table, spec: &Spec) -> Result<Plan> {
        let is_same = |(key, _): &(Key, Plan)| *key == plan_key(table, spec);
        if let Some((_, plan)) = self.planned.take().filter(is_same) {
            return Ok(plan);
        }
        let plan = Plan::new(table, spec, &self.store)?;
        require_memory(&plan, &self.store)?;
        Ok(plan)
    }
}

fn plan_key(table: &Table, spec: &Spec) -> Key {
    Key::default().and(&(table.sha256(), table.options(), spec))
}

fn stages(table: &Table, plan: &Plan, store: &Store, progress: &dyn Progress) -> Result<Report> {
    let fits = Fits::new(plan, store, progress)?;
    let mut report = describe::report(table, plan, &fits.each());
    if let Fits::Separate(estimates) = &fits {
        let (sample, groups, key) = (&plan.sample, &plan.groups, plan.section_key());
        estimates.describe(&Source { sample, groups, store, key, progress }, &mut report)?;
    }
    if plan.spec.pca {
        pca::add(plan, store, progress, &mut report)?;
    }
    checks::run(plan, &fits, store, progress, &mut report)?;
    redundancy::add(plan, &fits.each(), &mut report);
    doubts::add(plan, &mut report);
    Ok(report)
}

/// Estimates the network that `spec` describes and runs its checks, on rayon's current pool.
///
/// `spec.read` is not applied here, since the table has been read already: pass it to
/// [`table::read`](crate::table::read). The Report records the options that the table was read with.
pub fn run(table: &Table, spec: &Spec, progress: &dyn Progress) -> Result<Report> {
    Session::with_budget(0).run(table, spec, progress)
}

/// What to know before calling [`run`]: that it will be long or large, or that too few draws
/// were asked for. It fails where `run` would refuse the settings.
pub fn forecast(table: &Table, spec: &Spec) -> Result<Vec<Note>> {
    Session::with_budget(0).forecast(table, spec)
}

/// The plain correlation of every pair, to set beside the network.
#[cfg(target_arch = "wasm32")]
pub(crate) fn correlations(table: &Table, spec: &Spec) -> Result<Vec<super::ReportEdge>> {
    use crate::network::{Edge, Network};
    let general =
        Spec { model: super::list::MODELS[0].kind(), method: None, outcome: None, ..spec.clone() };
    let plan = Plan::new(table, &general, &Store::default())?;
    let Some(matrix) = plan.model().correlations(plan.draws(&())[0])? else {
        return Ok(Vec::new());
    };
    let edges = crate::numeric::pairs(matrix.size()).map(|(i, j)| Edge::new(i, j, matrix[(i, j)]));
    Ok(crate::writing::named_edges(
        &plan.sample,
        &Network::new(matrix.size(), false, edges.collect()),
    ))
}

/// Adds to a stored Report the doubts that its table raises today. Its results stay as they are.
#[cfg(target_arch = "wasm32")]
pub(crate) fn review(table: &Table, report: &mut Report) -> Result<()> {
    doubts::add(&Plan::new(table, &report.spec, &Store::default())?, report);
    Ok(())
}

/// One person's rows in the order of time, as they were analysed: each one's number in the file, and
/// then its values. A row of NaN stands wherever the next does not follow directly.
#[cfg(target_arch = "wasm32")]
pub(crate) fn series(table: &Table, spec: &Spec, person: &str) -> Result<Vec<f64>> {
    let sample = Plan::new(table, spec, &Store::default())?.sample;
    let mut values = Vec::new();
    for row in sample.study.series(sample.rows.len(), person) {
        if sample
            .study
            .lags
            .as_ref()
            .is_some_and(|lags| lags.distance(row, crate::prepare::study::USUAL_GAP) != 1)
        {
            values.extend(std::iter::repeat_n(f64::NAN, 1 + sample.variables.len()));
        }
        values.push(sample.rows[row] as f64);
        values.extend(sample.variables.iter().map(|one| one.values[row]));
    }
    Ok(values)
}
