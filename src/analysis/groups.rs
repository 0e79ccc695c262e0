//! Which groups are compared and how their rows pair up, and how alike their networks are.

use serde_json::{Value, json};

use super::Spec;
use crate::models::{Fit, require};
use crate::network::agreement::{Overlap, correlation};
use crate::note::listed;
use crate::numeric::pairs;
use crate::prepare::Sample;
use crate::prepare::study::{NONE, pairing};
use crate::table::Table;
use crate::trust::{GroupSimilarity, PairSimilarity};
use crate::{Note, Result};

/// From this ratio of their sizes, two samples of one network give visibly different estimates.
const UNEQUAL: usize = 3;

#[derive(Default)]
pub struct Compared {
    /// The groups' positions. Empty without a comparison.
    pub groups: Vec<usize>,
    /// Each row's person. Empty for independent groups.
    pub people: Vec<Option<u64>>,
}

impl Compared {
    /// Writes its automatic choices into the Spec. `seeks` says whether to look for pairs.
    pub fn resolve(
        table: &Table,
        sample: &Sample,
        spec: &mut Spec,
        seeks: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        notes.extend(unequal_sizes(sample));
        if spec.permutations == 0 {
            return Ok(Self::default());
        }
        let (column, names) =
            sample.groups.as_ref().map_or(("", &[][..]), |groups| (&groups.column, &groups.names));
        require(names.len() >= 2, "group", "a column with two or more groups, to compare them")?;
        let first_release = spec.trust.comparison_revision == 1;
        if names.len() == 2 || first_release {
            spec.trust.compare.get_or_insert([names[0].clone(), names[1].clone()]);
        }
        let mut groups: Vec<usize> = (0..names.len()).collect();
        if let Some(two) = &spec.trust.compare {
            groups =
                two.iter().filter_map(|name| names.iter().position(|own| own == name)).collect();
            require(
                groups.len() == 2 && two[0] != two[1],
                "trust.compare",
                &format!("two of the groups {}", listed(names)),
            )?;
            if names.len() > 2 {
                let message = format!(
                    "Of the {} groups in \"{column}\", the comparison is between {}.",
                    names.len(),
                    listed(two)
                );
                let all =
                    [("trust.compare", Value::Null), ("trust.comparison_revision", Value::Null)];
                notes.push(
                    Note::decision("groups-compared", message).offering("Compare them all", all),
                );
            }
        }
        let (person, waves) =
            (spec.roles().person, !spec.prepare.waves.is_empty() && spec.group.is_none());
        let pair_by = &mut spec.trust.pair_by;
        if pair_by.is_none() && !first_release {
            *pair_by = match waves {
                true => person,
                false => person
                    .or_else(|| seeks.then(|| pairing::find(table, sample))?)
                    .or(Some(NONE.to_owned())),
            };
        }
        let people = match pair_by.as_deref() {
            None if !first_release => pairing::by_row(sample),
            None => Vec::new(),
            Some(NONE) => {
                notes.extend(unpaired(table, sample, waves));
                Vec::new()
            }
            Some(name) => {
                let (people, name) = pairing::by_column(table, sample, name)?;
                require(
                    name != column,
                    "trust.pair_by",
                    "a column of people, and not that of the groups",
                )?;
                *pair_by = Some(name);
                people
            }
        };
        Ok(Self { groups, people })
    }
}

fn unpaired(table: &Table, sample: &Sample, waves: bool) -> Option<Note> {
    let column = if waves { None } else { Some(pairing::find(table, sample)?) };
    let message = "The groups are compared as independent, though they seem to hold the same people. A paired \
                   comparison would find more differences.";
    let note = Note::decision("unpaired-groups", message).about(&column);
    Some(note.offering("Pair them", [("trust.pair_by", json!(column))]))
}

fn unequal_sizes(sample: &Sample) -> Option<Note> {
    let groups = sample.groups.as_ref()?;
    let size = |group: usize| match sample.matrices.get(group) {
        Some(matrix) => matrix.rows,
        None => groups.of_row.iter().filter(|&&own| own == group).count(),
    };
    let sizes: Vec<(usize, &String)> =
        (0..groups.names.len()).map(size).zip(&groups.names).collect();
    let (&(fewest, small), &(most, large)) = (sizes.iter().min()?, sizes.iter().max()?);
    let message = format!(
        "The group \"{small}\" has {fewest} rows and \"{large}\" has {most}. Fitted to fewer rows, the same network \
         shows fewer and weaker edges, so that alone is no difference. The permutation test allows for it."
    );
    (most >= UNEQUAL * fewest).then(|| Note::warning("unequal-groups", message))
}

pub fn similarity(sample: &Sample, fits: &[&Fit], layer: usize) -> Option<GroupSimilarity> {
    let names = &sample.groups.as_ref()?.names;
    let networks: Vec<_> = fits.iter().filter_map(|fit| fit.networks().nth(layer)).collect();
    let pair = |(a, b): (usize, usize)| {
        let (first, second) = (networks[a], networks[b]);
        let overlap = Overlap::new(first, second);
        PairSimilarity {
            groups: [names[a].clone(), names[b].clone()],
            correlation: correlation(first, second),
            shared: overlap.shared.len(),
            unshared: overlap.disagreement(),
        }
    };
    let strengths = networks.iter().map(|network| network.total_strength()).collect();
    Some(GroupSimilarity { strengths, pairs: pairs(fits.len()).map(pair).collect() })
}
