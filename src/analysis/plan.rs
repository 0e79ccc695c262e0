//! A Spec resolved against a table, before anything is fitted.

use std::sync::Arc;

use super::entry::{Built, Listed};
use super::groups::Compared;
use super::list::MODELS;
use super::sample::{sample_and_model, sample_key, selection};
use super::{Spec, choose, limits, unused};
use crate::models::{Draw, Model, find_node};
use crate::note::counted;
use crate::prepare::study::{Doubt, NONE};
use crate::prepare::{Missing, Sample, StudySummary};
use crate::store::{Key, Size, Store};
use crate::table::Table;
use crate::trust::influence;
use crate::{Note, Progress, Result};

pub struct Plan {
    /// With every automatic choice made.
    pub spec: Spec,
    pub sample: Arc<Sample>,
    pub listed: &'static dyn Listed,
    pub built: Arc<Box<dyn Built>>,
    /// Each group's rows, as weights of zero and one.
    pub groups: Vec<Vec<f64>>,
    pub compared: Compared,
    /// Those on the model and its checks. The sample has its own.
    pub notes: Vec<Note>,
    pub study: StudySummary,
    /// The notes that put the error rates in doubt.
    pub doubts: Vec<Note>,
    pub keys: Keys,
}

/// What the later stages depend on. They are made of resolved settings, so that naming an
/// automatic choice redoes nothing.
pub struct Keys {
    pub sample: Key,
    /// The sample, the model's settings and the seed.
    pub estimate: Key,
    /// The same without the settings that change no network.
    pub draws: Key,
}

/// What a model that predicts a variable from all the others does about gaps.
fn incomplete_rows(model: &dyn Listed, spec: &Spec, sample: &Sample) -> Option<Note> {
    if spec.missing == Missing::Impute && sample.has_gaps() {
        let gaps =
            |row: usize| sample.variables.iter().filter(|one| one.values[row].is_nan()).count();
        let each: Vec<usize> =
            (0..sample.rows.len()).map(gaps).filter(|&count| count > 0).collect();
        let message = format!(
            "Filled in from similar rows, afresh in every draw: {} in {}. The tests rest on the observed cells.",
            counted(each.iter().sum(), "missing cell"),
            counted(each.len(), "row")
        );
        return Some(
            Note::decision("imputed-cells", message)
                .offering("Use complete rows only", [("missing", "listwise".into())]),
        );
    }
    let message = format!(
        "The {} model predicts a variable from all the others, so it uses complete rows only \
         and never deletes pairwise. Leaving out the columns with the most gaps keeps more rows.",
        model.name()
    );
    let note = Note::decision("complete-rows", message);
    (!model.is_pairwise() && spec.missing == Missing::Listwise).then(|| match model.imputes(spec) {
        true => note.offering("Fill the gaps instead", [("missing", serde_json::Value::Null)]),
        false => note,
    })
}

fn closure_ignored(model: &dyn Listed, sample: &Sample) -> Option<Doubt> {
    let cause = format!("the {} model cannot allow for parts of a whole", model.name());
    let effect = format!(
        "Log-ratios add up to zero, which links them all. The {} model allows for that.",
        MODELS[0].name()
    );
    let doubt = Doubt::new("design-not-honoured", cause, &effect)
        .offering("Use that model", [("model", serde_json::Value::Null)]);
    (sample.composition && !model.is_pairwise()).then_some(doubt)
}

impl Plan {
    pub fn new(table: &Table, spec: &Spec, store: &Store) -> Result<Self> {
        let (seeks_pairs, mut spec) = (spec.person.as_deref() != Some(NONE), spec.clone());
        limits::resolve_checks(&mut spec)?;
        let (sample, listed) = sample_and_model(table, &mut spec, store)?;
        (spec.read, spec.model) = (table.options().clone(), listed.kind());
        spec.columns = Some(sample.chosen.clone());
        let key = sample_key(table, &spec);
        let built = store.keep(
            key.and(&("model", spec.model, listed.request(&spec))),
            || listed.build(&sample, &spec),
            |_| Size::of(model_bytes(&sample)),
        )?;
        built.resolve(&mut spec);
        listed.allows(&spec)?;
        if spec.influence {
            let default =
                influence::default_refits(built.model().cost(), spec.trust.influence_retune);
            spec.trust.influence_refits.get_or_insert(default);
        }
        let advice = || Ok((choose::advice(&sample, spec.model), listed.doubts(&sample)));
        let advice = store.keep(key.and(&("advice", spec.model)), advice, |_| Size::of(2048))?;
        let (advice, own_doubts) = Arc::unwrap_or_clone(advice);
        let mut doubts =
            [sample.study.doubts.clone(), own_doubts, built.model().own_doubts()].concat();
        doubts.extend(closure_ignored(listed, &sample));
        let study = StudySummary::new(table, &selection(&spec, &spec.roles()), &sample, &doubts);
        let (doubts, mut notes) =
            (doubts.into_iter().map(|doubt| doubt.note).collect(), Vec::from_iter(advice));
        notes.extend(incomplete_rows(listed, &spec, &sample));
        let others = MODELS.iter().filter(|other| other.kind() != spec.model);
        notes.extend(others.filter_map(|other| other.offer(&sample)));
        notes.extend_from_slice(built.notes());
        notes.extend(unused::notes(&spec, &table.layout));
        let keys = Keys {
            sample: key,
            estimate: key.and(&("estimate", spec.model, listed.request(&spec), spec.seed)),
            draws: key.and(&("draws", spec.model, listed.deciding(&spec), spec.seed)),
        };
        let groups = group_weights(&sample);
        let compared = Compared::resolve(table, &sample, &mut spec, seeks_pairs, &mut notes)?;
        for name in spec.communities.keys() {
            if sample.variables.iter().all(|one| one.name != *name) {
                find_node(&sample.chosen, name, "communities")?;
            }
        }
        Ok(Self { spec, sample, listed, built, groups, compared, notes, study, doubts, keys })
    }

    pub fn model(&self) -> &dyn Model {
        self.built.model()
    }

    /// The key of the model's section of the Report.
    pub fn section_key(&self) -> Key {
        self.keys.estimate.and(&("section", self.spec.trust.confidence))
    }

    /// Each group's rows.
    pub fn draws<'a>(&'a self, progress: &'a dyn Progress) -> Vec<Draw<'a>> {
        let seed = u64::from(self.spec.seed);
        self.groups.iter().map(|weights| Draw { weights, seed, progress }).collect()
    }

    pub fn group_names(&self) -> &[String] {
        self.sample.groups.as_ref().map_or(&[], |groups| &groups.names)
    }
}

fn group_weights(sample: &Sample) -> Vec<Vec<f64>> {
    let Some(groups) = &sample.groups else {
        return vec![vec![1.0; sample.rows.len()]];
    };
    let weights =
        |group| groups.of_row.iter().map(|&own| f64::from(u8::from(own == group))).collect();
    (0..groups.names.len()).map(weights).collect()
}

/// A model keeps its sample alive, with at most one more copy of it and a factor for each pair.
pub fn model_bytes(sample: &Sample) -> usize {
    let nodes = sample.variables.len();
    sample.bytes().saturating_mul(3).saturating_add(8 * nodes * nodes)
}
