//! The temporal model's exports, and its lines for a terminal.

use super::algebra::every_arrow;
use super::section::Finished;
use crate::note::counted;
use crate::numeric::pairs;
use crate::writing::{Account, EdgeDetail, Layer, Record, ResultTable, in_group};

pub fn account(finished: &Finished) -> Account {
    let (nodes, mut account, mut records) =
        (&finished.overview.nodes, Account::default(), Vec::new());
    for own in finished.section.temporal.iter().flatten() {
        account.opening.push(format!(
            "An arrow says what predicts what, from {} of successive occasions{}.",
            counted(own.pairs, "pair"),
            in_group(&own.group)
        ));
        for ((from, to), &spread) in every_arrow(nodes.len()).zip(&own.spreads) {
            let (from, to, cells) = (
                nodes[from].to_owned(),
                nodes[to].to_owned(),
                Record::default().number("sd_over_people", Some(spread)),
            );
            account.edges.push(EdgeDetail {
                group: own.group.clone(),
                from,
                to,
                cells,
                remark: format!("SD over people {spread:.3}"),
            });
        }
        for person in &own.people {
            let arrows =
                every_arrow(nodes.len()).zip(&person.arrows).map(|own| (Layer::Temporal, own));
            for (layer, ((from, to), &weight)) in arrows.chain(
                pairs(nodes.len()).zip(&person.edges).map(|own| (Layer::Contemporaneous, own)),
            ) {
                let record = Record::default()
                    .text("person", Some(&person.person))
                    .text("group", own.group.as_deref())
                    .value("pairs", Some(person.pairs));
                records.push(
                    record
                        .value("layer", Some(layer.name()))
                        .text("from", Some(nodes[from]))
                        .text("to", Some(nodes[to]))
                        .number("weight", Some(weight)),
                );
            }
        }
    }
    account.tables.extend((!records.is_empty()).then_some(ResultTable {
        file: "person-networks.csv",
        bare: &[],
        records,
    }));
    account
}
