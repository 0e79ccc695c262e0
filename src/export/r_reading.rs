//! The R code that reads the user's own file into `data`, as Edgewise read it.

use crate::analysis::Report;
use crate::table::{DecimalMark, Delimiter, Recipe, parse_number, show_number};

const FILE: &str = "file <- \"data.csv\"";
const READ: &str = "data <- read.csv(file, check.names = FALSE, encoding = \"UTF-8\"";

/// `None` where R would not get the same cells.
pub fn lines(report: &Report) -> Option<Vec<String>> {
    // The first Reports do not say what their file was like.
    if report.study.is_none() {
        let plain = [
            "# Repeats an Edgewise analysis with qgraph. Set `file` to the data as plain CSV: one header",
            "# row, answers coded as numbers, and missing cells empty or NA.",
            FILE,
        ];
        return Some(plain.map(str::to_owned).into_iter().chain([format!("{READ})")]).collect());
    }
    let recipe = report.data.recipe.as_ref()?;
    let list = |items: Vec<String>| format!("c({})", items.join(", "));
    let mut lines = vec![
        "# Repeats an Edgewise analysis with qgraph. Set `file` to the file that was analysed."
            .to_owned(),
        FILE.to_owned(),
        read(recipe),
        format!(
            "data <- data[{}]",
            list(recipe.columns.iter().map(|column| column.position.to_string()).collect())
        ),
        format!(
            "names(data) <- {}",
            list(recipe.columns.iter().map(|column| quoted(&column.name)).collect())
        ),
    ];
    let is_node = |name: &String| report.nodes.iter().any(|node| node.name == *name);
    let has_gaps = |name: &String| {
        report.descriptives.iter().any(|one| one.node == *name && one.missing > 0)
            || report.data.rows < report.data.rows_in_file
    };
    let to_point = if recipe.decimal == DecimalMark::Comma { "sub(\",\", \".\", x)" } else { "x" };
    lines.push(format!("number <- function(x) {{ x <- suppressWarnings(as.numeric({to_point})); replace(x, !is.finite(x), NA) }}"));
    for column in &recipe.columns {
        let cells = format!("data[[{}]]", quoted(&column.name));
        let own = report.spec.read.columns.iter().filter(|own| own.name == column.name);
        let codes: Vec<&String> = report
            .spec
            .read
            .missing_codes
            .iter()
            .chain(own.flat_map(|own| &own.missing_codes))
            .collect();
        if !column.answers.is_empty() {
            let (words, numbers) = column
                .answers
                .iter()
                .map(|answer| (quoted(&answer.0), show_number(answer.1)))
                .unzip();
            lines.push(format!(
                "{cells} <- {}[match(trimws({cells}), {})]",
                list(numbers),
                list(words)
            ));
        } else if is_node(&column.name) {
            let is_text = has_gaps(&column.name) || is_read_as_text(recipe);
            lines.extend(is_text.then(|| format!("{cells} <- number({cells})")));
            let numbers: Vec<String> =
                codes.iter().filter_map(|code| parse_number(code)).map(show_number).collect();
            lines.extend(
                (!numbers.is_empty())
                    .then(|| format!("{cells}[{cells} %in% {}] <- NA", list(numbers))),
            );
        } else {
            let missing = codes
                .iter()
                .map(|code| quoted(code))
                .chain(["\"\"".to_owned(), "\".\"".to_owned()])
                .collect();
            lines.push(format!(
                "{cells} <- type.convert(replace({cells}, {cells} %in% {}, NA), as.is = TRUE{})",
                list(missing),
                dec(recipe)
            ));
        }
    }
    Some(lines)
}

/// R would turn answers such as T and true into its own logical values.
fn is_read_as_text(recipe: &Recipe) -> bool {
    recipe.columns.iter().any(|column| !column.answers.is_empty())
}

fn dec(recipe: &Recipe) -> &'static str {
    if recipe.decimal == DecimalMark::Comma { ", dec = \",\"" } else { "" }
}

fn read(recipe: &Recipe) -> String {
    let mut call = READ.to_owned() + dec(recipe);
    call += match recipe.delimiter {
        Delimiter::Semicolon => ", sep = \";\"",
        Delimiter::Pipe => ", sep = \"|\"",
        Delimiter::Tab | Delimiter::Spaces => ", sep = \"\\t\"",
        Delimiter::Comma => "",
    };
    if recipe.skip_rows > 0 {
        call += &format!(", skip = {}", recipe.skip_rows);
    }
    if recipe.encoding != "UTF-8" {
        call += &format!(", fileEncoding = {}", quoted(&recipe.encoding));
    }
    call + if is_read_as_text(recipe) { ", colClasses = \"character\")" } else { ")" }
}

/// An R string in ASCII, which no locale can misread.
pub fn quoted(text: &str) -> String {
    let character = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\U{{{:x}}}", u32::from(character)),
    };
    format!("\"{}\"", text.chars().map(character).collect::<String>())
}
