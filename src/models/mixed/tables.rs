//! The mixed model's exports, and its lines for a terminal.

use super::section::Finished;
use crate::writing::{Account, EdgeDetail, Record, ResultTable};

pub fn account(finished: &Finished) -> Account {
    let (mut records, mut edges, nodes) = (Vec::new(), Vec::new(), &finished.overview.nodes);
    for link in finished.section.mixed.iter().flat_map(|own| &own.edges) {
        records.extend(link.effects.iter().map(|one| {
            Record::default()
                .text("category", Some(&link.from))
                .text("level", Some(&one.level))
                .text("variable", Some(&link.to))
                .text("its_level", one.other.as_deref())
                .text("group", link.group.as_deref())
                .number("effect", Some(one.effect))
        }));
        let mut ends = [link.from.clone(), link.to.clone()];
        ends.sort_by_key(|end| nodes.iter().position(|node| node == end));
        let ([from, to], cells) = (
            ends,
            Record::default().value("unsigned", Some(true)).text("levels", Some(&link.sentence)),
        );
        edges.push(EdgeDetail {
            group: link.group.clone(),
            from,
            to,
            cells,
            remark: format!("no sign: {}", link.sentence),
        });
    }
    let table = ResultTable {
        file: "levels.csv",
        bare: &["category", "level", "variable", "effect"],
        records,
    };
    Account { tables: vec![table], edges, ..Account::default() }
}
