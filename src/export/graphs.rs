//! A network as GraphML and as GEXF. Nodes are identified by their names.

use super::csv_text::excluded_rows;
use crate::analysis::{NodeCentrality, Report, ReportNetwork};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Each node attribute's name and type.
const ATTRIBUTES: [(&str, &str); 6] = [
    ("strength", "double"),
    ("expected_influence", "double"),
    ("closeness", "double"),
    ("betweenness", "double"),
    ("predictability", "double"),
    ("community", "string"),
];

/// The names and escaped values of the attributes that a node has.
fn attributes(node: &NodeCentrality) -> impl Iterator<Item = (&'static str, String)> {
    let numbers = [
        Some(node.strength),
        Some(node.expected_influence),
        node.closeness,
        Some(node.betweenness),
        node.predictability,
    ];
    let values = numbers.map(|number| number.map(|number| format!("{number:?}")));
    let values = values.into_iter().chain([node.community.as_deref().map(escaped)]);
    ATTRIBUTES.into_iter().zip(values).filter_map(|((name, _), value)| Some((name, value?)))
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
    let excluded =
        excluded_rows(report).map_or(String::new(), |rows| format!(" Excluded rows: {rows}."));
    let caveat = caveat.map_or(String::new(), |caveat| format!(" {caveat}"));
    escaped(&format!("Estimated by Edgewise from {} rows.{group}{excluded}{caveat}", network.rows))
}

fn direction(network: &ReportNetwork) -> &'static str {
    if network.directed { "directed" } else { "undirected" }
}

pub fn graphml(report: &Report, network: &ReportNetwork, caveat: Option<&str>) -> String {
    let mut lines = vec![
        DECLARATION.to_owned(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.to_owned(),
    ];
    let keys = [
        ("graph", ("description", "string")),
        ("edge", ("weight", "double")),
        ("edge", ("undecided", "boolean")),
        ("node", ("label", "string")),
    ];
    for (owner, (name, kind)) in
        keys.into_iter().chain(ATTRIBUTES.map(|attribute| ("node", attribute)))
    {
        lines.push(format!(
            r#"  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#
        ));
    }
    let data = |(name, value): (&str, String)| format!(r#"<data key="{name}">{value}</data>"#);
    lines.push(format!(r#"  <graph edgedefault="{}">"#, direction(network)));
    lines.push(format!("    {}", data(("description", description(report, network, caveat)))));
    for node in &network.centrality {
        let name = escaped(&node.node);
        let values: String =
            [("label", name.clone())].into_iter().chain(attributes(node)).map(data).collect();
        lines.push(format!(r#"    <node id="{name}">{values}</node>"#));
    }
    for edge in &network.edges {
        let undecided = edge.undecided.map(|undecided| ("undecided", undecided.to_string()));
        let values: String = [("weight", format!("{:?}", edge.weight))]
            .into_iter()
            .chain(undecided)
            .map(data)
            .collect();
        lines.push(format!(
            r#"    <edge source="{}" target="{}">{values}</edge>"#,
            escaped(&edge.from),
            escaped(&edge.to)
        ));
    }
    lines.join("\n") + "\n  </graph>\n</graphml>\n"
}

pub fn gexf(report: &Report, network: &ReportNetwork, caveat: Option<&str>) -> String {
    let mut lines = vec![
        DECLARATION.to_owned(),
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">"#.to_owned(),
        format!(
            "  <meta><creator>Edgewise</creator><description>{}</description></meta>",
            description(report, network, caveat)
        ),
        format!(r#"  <graph mode="static" defaultedgetype="{}">"#, direction(network)),
        r#"    <attributes class="node">"#.to_owned(),
    ];
    lines.extend(ATTRIBUTES.map(|(name, kind)| {
        format!(r#"      <attribute id="{name}" title="{name}" type="{kind}"/>"#)
    }));
    lines.push("    </attributes>\n    <nodes>".to_owned());
    for node in &network.centrality {
        let name = escaped(&node.node);
        let values: String = attributes(node)
            .map(|(name, value)| format!(r#"<attvalue for="{name}" value="{value}"/>"#))
            .collect();
        lines.push(format!(
            r#"      <node id="{name}" label="{name}"><attvalues>{values}</attvalues></node>"#
        ));
    }
    lines.push("    </nodes>\n    <edges>".to_owned());
    for (id, edge) in network.edges.iter().enumerate() {
        let (source, target, weight) = (escaped(&edge.from), escaped(&edge.to), edge.weight);
        let label = if edge.undecided == Some(true) { r#" label="undecided""# } else { "" };
        lines.push(format!(r#"      <edge id="{id}" source="{source}" target="{target}" weight="{weight:?}"{label}/>"#));
    }
    lines.join("\n") + "\n    </edges>\n  </graph>\n</gexf>\n"
}
