//! The R code that repeats an analysis: the steps that prepare the data, then the model's own.

use super::csv_text::excluded_rows;
use super::r_reading::{self, quoted};
use crate::analysis::Report;
use crate::prepare::{Level, Missing, PrepareOptions, ValueTransform};
use crate::table::Kind;

/// `None` where these steps would not give the same sample.
pub fn script(report: &Report, fit: Vec<String>) -> Option<String> {
    let spec = &report.spec;
    let transform = spec.prepare.transform.filter(|transform| transform.is_change());
    let plain = spec.group.is_none()
        && spec.prepare == PrepareOptions { transform, ..PrepareOptions::default() }
        && report.data.rows <= report.data.rows_in_file;
    if !plain {
        return None;
    }
    let columns: Vec<String> = report.nodes.iter().map(|node| quoted(&node.name)).collect();
    // qgraph needs a correlation matrix that is not singular.
    if report.networks.iter().any(|network| network.sample_size <= report.nodes.len() as f64) {
        return None;
    }
    let mut lines = r_reading::lines(report)?;
    lines.extend(
        report.study.iter().map(|study| comment(&format!("The study: {}.", study.sentence))),
    );
    lines.extend(
        report.doubt().map(|cause| comment(&format!("The edges may be false, because {cause}."))),
    );
    let excluding = excluded_rows(report).map(|rows| {
        format!("data <- data[-c({}), ]  # the excluded rows", rows.replace(' ', ", "))
    });
    if report.design().0 || transform.is_some() {
        lines.extend(excluding);
        lines.extend(design(report, &columns.join(", "))?);
    } else {
        lines.push(format!("data <- data[, c({})]", columns.join(", ")));
        lines.extend(excluding);
        lines.extend(
            (spec.missing == Missing::Listwise).then(|| "data <- na.omit(data)".to_owned()),
        );
    }
    lines.extend(fit);
    Some(lines.join("\n") + "\n")
}

/// The steps that leave `data` with the nodes, `person` and `weight` with a value for each row,
/// `held` with the covariates, and `measured` with the names of those that are not categories.
fn design(report: &Report, nodes: &str) -> Option<Vec<String>> {
    let (spec, roles, study) = (&report.spec, report.spec.roles(), report.study.as_ref()?);
    let changes = match spec.prepare.transform {
        Some(ValueTransform::LogReturn) => Some("diff(log(x))"),
        Some(ValueTransform::Difference) => Some("diff(x)"),
        _ => None,
    };
    // R is told neither how to read the dates nor where a series breaks.
    let follows_file = study.unbroken
        && report.data.rows + usize::from(changes.is_some()) + usize::from(study.previous_row)
            == report.data.rows_in_file;
    let measured = report.nodes.iter().all(|node| node.kind == Kind::Continuous);
    let holds_time = roles
        .adjust
        .iter()
        .any(|name| Some(name) == roles.time.as_ref() || Some(name) == roles.day.as_ref());
    let needs_order = changes.is_some() || study.previous_row || (study.trend && !study.file_order);
    if (needs_order && !follows_file)
        || (changes.is_some() && !measured)
        || holds_time
        || roles.is(Level::Between)
    {
        return None;
    }
    let column = |name: &String| format!("study[[{}]]", quoted(name));
    let needed: Vec<String> = roles.columns().map(quoted).collect();
    let mut lines = vec![format!("nodes <- c({nodes})"), "study <- data".to_owned()];
    lines.extend(changes.map(|change| {
        format!("study[nodes] <- lapply(study[nodes], function(x) c(NA, {change}))")
    }));
    let fewest = if spec.missing == Missing::Listwise { "length(nodes)" } else { "1" };
    lines.push(format!("study <- study[rowSums(!is.na(study[nodes])) >= {fewest}, ]"));
    lines.push(format!(
        "for (name in c({})) study <- study[!is.na(study[[name]]) & study[[name]] != \"\", ]",
        needed.join(", ")
    ));
    lines
        .extend(roles.weights.iter().map(|name| format!("study <- study[{} > 0, ]", column(name))));
    let person = roles.person.as_ref().filter(|_| roles.is(Level::Within)).map(column);
    lines.extend(person.iter().map(|person| {
        format!("study <- study[ave(seq_len(nrow(study)), {person}, FUN = length) > 1, ]")
    }));
    let amounts = roles.adjust.iter().filter(|name| !study.categories.contains(name));
    lines.push(format!(
        "held <- study[c({})]",
        amounts.map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
    ));
    lines.push(
        "held[] <- lapply(held, function(x) if (is.numeric(x)) x else as.numeric(factor(x)))"
            .to_owned(),
    );
    lines.extend(study.previous_row.then(|| {
        "held[paste(nodes, \"before\")] <- lapply(study[nodes], function(x) c(NA, head(x, -1)))"
            .to_owned()
    }));
    lines.push("measured <- names(held)".to_owned());
    let series = roles.person.as_ref().map_or("rep(1, nrow(study))".to_owned(), column);
    lines.extend(
        study.trend.then(|| {
            format!("held$.trend <- ave(seq_len(nrow(study)), {series}, FUN = seq_along)")
        }),
    );
    lines.extend(study.categories.iter().map(|name| {
        format!("held <- cbind(held, model.matrix(~ factor({}))[, -1, drop = FALSE])", column(name))
    }));
    lines.extend(
        study
            .previous_row
            .then(|| "study <- study[-1, ]; held <- held[-1, , drop = FALSE]".to_owned()),
    );
    lines.push(format!("person <- {}", person.unwrap_or("rep(1, nrow(study))".to_owned())));
    lines.push(format!(
        "weight <- {}",
        roles.weights.as_ref().map_or("rep(1, nrow(study))".to_owned(), column)
    ));
    lines.push("data <- study[nodes]".to_owned());
    Some(lines)
}

/// One line, whatever the user's text holds.
fn comment(text: &str) -> String {
    format!("# {}", text.replace(|character: char| character.is_control(), " "))
}
