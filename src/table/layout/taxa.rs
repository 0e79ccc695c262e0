//! Taxa: their lineages, and tables that list a kingdom beside its species.

use std::collections::{BTreeMap, HashMap};

use serde_json::json;

use crate::note::listed;
use crate::table::grid::{Grid, RawColumn};
use crate::table::vocabulary;
use crate::{Error, Note, Result};

const RANKS: [(&str, &str); 9] = [
    ("d__", "domain"),
    ("k__", "kingdom"),
    ("p__", "phylum"),
    ("c__", "class"),
    ("o__", "order"),
    ("f__", "family"),
    ("g__", "genus"),
    ("s__", "species"),
    ("t__", "strain"),
];

/// The taxon at each rank of `k__Bacteria; p__Firmicutes`, or of mothur's `Bacteria(100);Firmicutes(98);`.
pub(crate) fn lineage(text: &str) -> BTreeMap<String, String> {
    let parts = || text.split([';', '|']).map(str::trim);
    let is_plain = parts().next().is_some_and(|first| {
        ["Bacteria", "Archaea", "Eukaryota"].iter().any(|top| first.starts_with(top))
    });
    let ranked = |(depth, part): (usize, &str)| {
        let marked = RANKS.iter().find_map(|rank| Some((rank.1, part.strip_prefix(rank.0)?)));
        let (rank, taxon) =
            marked.or(RANKS.get(depth + 1).filter(|_| is_plain).map(|rank| (rank.1, part)))?;
        let taxon = taxon.split('(').next().unwrap_or_default();
        (!vocabulary::is_missing(taxon)).then(|| (rank.to_owned(), taxon.to_owned()))
    };
    if parts().nth(1).is_none() {
        BTreeMap::new()
    } else {
        parts().enumerate().filter_map(ranked).collect()
    }
}

/// Gives taxa their ranks as attributes, and DADA2's sequences a label that can be read.
pub(crate) fn describe(grid: &mut Grid) {
    let mut sequences = 1..;
    for heading in grid.columns.iter_mut().map(|column| &mut column.heading) {
        for text in [&heading.name].into_iter().chain(&heading.text) {
            heading.attributes.extend(lineage(text));
        }
        if vocabulary::is_sequence(&heading.name) {
            heading.label = sequences.next().map(|number| format!("ASV{number}"));
        }
    }
}

fn rank_of(name: &str) -> Option<usize> {
    let last = name.rsplit([';', '|']).next()?.trim();
    RANKS.iter().position(|rank| last.starts_with(rank.0))
}

/// A higher taxon is the sum of those in it, so only one rank can be nodes.
pub(crate) fn keep_one_rank(grid: &mut Grid, asked: Option<&str>) -> Result<Option<Note>> {
    let taxa = || grid.columns.iter().filter(|column| rank_of(&column.heading.name).is_some());
    let by_name: HashMap<&str, &RawColumn> =
        taxa().map(|column| (column.heading.name.as_str(), column)).collect();
    let contains = |child: &RawColumn| {
        let parent = by_name.get(child.heading.name.rsplit_once([';', '|'])?.0)?;
        let exceeds = child
            .cells
            .iter()
            .zip(parent.cells.iter())
            .any(|(own, all)| own.value() > 1.001 * all.value() + 1e-4);
        Some(!exceeds)
    };
    let nested: Vec<bool> = taxa().filter_map(contains).collect();
    if nested.len() < 2 || nested.contains(&false) {
        return Ok(None);
    }
    let mut present: Vec<usize> =
        taxa().filter_map(|column| rank_of(&column.heading.name)).collect();
    present.sort_unstable();
    present.dedup();
    let names: Vec<&str> = present.iter().map(|&rank| RANKS[rank].1).collect();
    let wanted = |name: &&str| {
        asked.map_or(*name != "strain", |asked| asked.trim().eq_ignore_ascii_case(name))
    };
    let Some(at) = names.iter().rposition(wanted) else {
        let message = format!(
            "No taxon has the rank \"{}\". The ranks are {}.",
            asked.unwrap_or_default(),
            listed(&names)
        );
        return Err(Error::input("unknown-rank", message));
    };
    for column in &mut grid.columns {
        if rank_of(&column.heading.name).is_some_and(|rank| rank != present[at]) {
            column.heading.aside = Some(Note::decision("other-rank", "Left out: of another rank."));
        }
    }
    let message = format!(
        "The table has taxa of {} ranks, each the sum of those in it. The rank that is used is {}.",
        names.len(),
        names[at]
    );
    let offer = |note: Note, name: &&str| {
        note.offering(format!("Use {name}"), [("read.rank", json!(name)), ("columns", json!(null))])
    };
    Ok(Some(
        names
            .iter()
            .rev()
            .filter(|name| **name != names[at])
            .fold(Note::decision("rank-chosen", message), offer),
    ))
}
