//! A network as GraphML and as GEXF.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::csv_text::excluded_rows;
use crate::analysis::{NodeCentrality, Report, ReportEdge, ReportNetwork, ReportNode};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
/// The side of the drawing, in the units of Gephi and Cytoscape.
const SIDE: f64 = 1000.0;

/// An attribute of the nodes, with each one's escaped value.
struct Attribute {
    id: String,
    name: String,
    kind: &'static str,
    values: Vec<Option<String>>,
}

fn attributes(report: &Report, network: &ReportNetwork) -> Vec<Attribute> {
    let new = |name: &str, kind, values| Attribute {
        id: name.to_owned(),
        name: name.to_owned(),
        kind,
        values,
    };
    let number = |name: &str, value: fn(&NodeCentrality) -> Option<f64>| {
        new(
            name,
            "double",
            network
                .centrality
                .iter()
                .map(|node| value(node).map(|value| format!("{value:?}")))
                .collect(),
        )
    };
    let text = |name: &str, value: &dyn Fn(&ReportNode) -> Option<&String>| {
        new(
            name,
            "string",
            report.nodes.iter().map(|node| value(node).map(|text| escaped(text))).collect(),
        )
    };
    let mut all = vec![
        number("strength", |node| Some(node.strength)),
        number("expected_influence", |node| Some(node.expected_influence)),
        number("closeness", |node| node.closeness),
        number("betweenness", |node| Some(node.betweenness)),
        number("predictability", |node| node.predictability),
        new(
            "community",
            "string",
            network.centrality.iter().map(|node| node.community.as_deref().map(escaped)).collect(),
        ),
        number("degree", |node| node.degree.map(|degree| degree as f64)),
        number("eigenvector", |node| node.eigenvector),
        number("bridge_strength", |node| Some(node.bridge_strength)),
        text("variable", &|node| Some(&node.name)),
        text("short_label", &|node| Some(&node.label)),
        text("text", &|node| node.text.as_ref()),
    ];
    if network.directed {
        all.extend([
            number("in_strength", |node| node.in_strength),
            number("out_strength", |node| node.out_strength),
        ]);
    }
    let own: BTreeSet<&String> =
        report.nodes.iter().flat_map(|node| node.attributes.keys()).collect();
    for (place, name) in own.into_iter().enumerate() {
        let is_taken = all.iter().any(|other| other.name == *name)
            || ["id", "label", "x", "y"].contains(&name.as_str());
        let shown = escaped(name) + if is_taken { " (given)" } else { "" };
        all.push(Attribute {
            id: format!("attribute_{place}"),
            ..text(&shown, &|node| node.attributes.get(name))
        });
    }
    all
}

/// A long name is a whole question, of which the drawn label is only a part.
fn label(node: &ReportNode) -> String {
    escaped(if node.name.chars().count() > 24 { &node.name } else { &node.label })
}

/// GraphML allows only an XML name token as an id. A name that is one is its own id.
fn tokens(report: &Report) -> HashMap<&str, String> {
    let is_allowed = |c: char| {
        c.is_ascii_alphanumeric() || "._:-".contains(c) || (c >= '\u{c0}' && c.is_alphabetic())
    };
    let mut taken: HashSet<String> = report.nodes.iter().map(|node| node.name.clone()).collect();
    let mut token = |name: &str| {
        let mut id = name.replace(|c| !is_allowed(c), "_");
        while id != name && !taken.insert(id.clone()) {
            id.push('_');
        }
        id
    };
    report.nodes.iter().map(|node| (node.name.as_str(), token(&node.name))).collect()
}

/// Layouts and paths in other programs need weights that are positive.
fn unsigned(edge: &ReportEdge) -> [(&'static str, String); 2] {
    [
        ("abs_weight", format!("{:?}", edge.weight.abs())),
        (
            "sign",
            if edge.unsigned == Some(true) {
                "0"
            } else if edge.weight < 0.0 {
                "-1"
            } else {
                "1"
            }
            .to_owned(),
        ),
    ]
}

fn escaped(text: &str) -> String {
    let character = |character: char| match character {
        '&' | '<' | '>' | '"' | '\'' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(character)),
        // XML 1.0 cannot hold these in any form.
        '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => format!("\\u{{{:x}}}", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(character).collect()
}

fn description(report: &Report, network: &ReportNetwork, caveat: Option<&str>) -> String {
    let group = network.group.as_ref().map_or(String::new(), |group| format!(" Group: {group}."));
    let layer = network.layer.map_or(String::new(), |layer| format!(" Layer: {}.", layer.name()));
    let excluded =
        excluded_rows(report).map_or(String::new(), |rows| format!(" Excluded rows: {rows}."));
    let caveat = caveat.map_or(String::new(), |caveat| format!(" {caveat}"));
    escaped(&format!(
        "Estimated by Edgewise from {} rows.{group}{layer}{excluded}{caveat}",
        network.rows
    ))
}

fn direction(network: &ReportNetwork) -> &'static str {
    if network.directed { "directed" } else { "undirected" }
}

pub fn graphml(
    report: &Report,
    network: &ReportNetwork,
    positions: &[[f64; 2]],
    caveat: Option<&str>,
) -> String {
    let (attributes, ids) = (attributes(report, network), tokens(report));
    let mut lines = vec![
        DECLARATION.to_owned(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.to_owned(),
    ];
    let key = |owner: &str, id: &str, name: &str, kind: &str| {
        format!(r#"  <key id="{id}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)
    };
    let keys = [
        ("graph", "description", "string"),
        ("edge", "weight", "double"),
        ("edge", "undecided", "boolean"),
        ("edge", "abs_weight", "double"),
        ("edge", "sign", "int"),
        ("node", "label", "string"),
        ("node", "x", "double"),
        ("node", "y", "double"),
    ];
    lines.extend(keys.map(|(owner, name, kind)| key(owner, name, name, kind)));
    lines.extend(attributes.iter().map(|one| key("node", &one.id, &one.name, one.kind)));
    let data = |(name, value): (&str, String)| format!(r#"<data key="{name}">{value}</data>"#);
    lines.push(format!(r#"  <graph edgedefault="{}">"#, direction(network)));
    lines.push(format!("    {}", data(("description", description(report, network, caveat)))));
    let id = |name: &str| ids.get(name).cloned().unwrap_or_else(|| escaped(name));
    for (place, (node, [x, y])) in report.nodes.iter().zip(positions).enumerate() {
        let own = attributes
            .iter()
            .filter_map(|one| Some((one.id.as_str(), one.values.get(place)?.clone()?)));
        let first = [
            ("label", label(node)),
            ("x", format!("{:.1}", SIDE * x)),
            ("y", format!("{:.1}", SIDE * y)),
        ];
        let values: String = first.into_iter().chain(own).map(data).collect();
        lines.push(format!(r#"    <node id="{}">{values}</node>"#, id(&node.name)));
    }
    for edge in &network.edges {
        let undecided = edge.undecided.map(|undecided| ("undecided", undecided.to_string()));
        let values: String = [("weight", format!("{:?}", edge.weight))]
            .into_iter()
            .chain(undecided)
            .chain(unsigned(edge))
            .map(data)
            .collect();
        lines.push(format!(
            r#"    <edge source="{}" target="{}">{values}</edge>"#,
            id(&edge.from),
            id(&edge.to)
        ));
    }
    lines.join("\n") + "\n  </graph>\n</graphml>\n"
}

pub fn gexf(
    report: &Report,
    network: &ReportNetwork,
    positions: &[[f64; 2]],
    caveat: Option<&str>,
) -> String {
    let attributes = attributes(report, network);
    let mut lines = vec![
        DECLARATION.to_owned(),
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#.to_owned(),
        format!("  <meta><creator>Edgewise</creator><description>{}</description></meta>", description(report, network, caveat)),
        format!(r#"  <graph mode="static" defaultedgetype="{}">"#, direction(network)),
        r#"    <attributes class="node">"#.to_owned(),
    ];
    let declared = |id: &str, name: &str, kind: &str| {
        format!(r#"      <attribute id="{id}" title="{name}" type="{kind}"/>"#)
    };
    lines.extend(attributes.iter().map(|one| declared(&one.id, &one.name, one.kind)));
    lines.push("    </attributes>\n    <attributes class=\"edge\">".to_owned());
    lines.extend([
        declared("abs_weight", "abs_weight", "double"),
        declared("sign", "sign", "integer"),
    ]);
    lines.push("    </attributes>\n    <nodes>".to_owned());
    let value =
        |(name, value): (&str, &str)| format!(r#"<attvalue for="{name}" value="{value}"/>"#);
    for (place, (node, [x, y])) in report.nodes.iter().zip(positions).enumerate() {
        let own = attributes
            .iter()
            .filter_map(|one| Some((one.id.as_str(), one.values.get(place)?.as_deref()?)));
        lines.push(format!(
            r#"      <node id="{}" label="{}"><attvalues>{}</attvalues><viz:position x="{:.1}" y="{:.1}" z="0.0"/></node>"#,
            escaped(&node.name),
            label(node),
            own.map(value).collect::<String>(),
            SIDE * x,
            SIDE * (1.0 - y)
        ));
    }
    lines.push("    </nodes>\n    <edges>".to_owned());
    for (id, edge) in network.edges.iter().enumerate() {
        let (source, target, weight) = (escaped(&edge.from), escaped(&edge.to), edge.weight);
        let label = if edge.undecided == Some(true) { r#" label="undecided""# } else { "" };
        let values: String = unsigned(edge).iter().map(|(name, own)| value((name, own))).collect();
        lines.push(format!(
            r#"      <edge id="{id}" source="{source}" target="{target}" weight="{weight:?}"{label}><attvalues>{values}</attvalues></edge>"#
        ));
    }
    lines.join("\n") + "\n    </edges>\n  </graph>\n</gexf>\n"
}
