//! Whether a new file or printout keeps all of the old, by the rule of its format.

use crate::corrections::corrected;
use crate::json::{self, TOLERANCE};
use crate::recordings::Verdict;

/// `format` is a file's ending. One without a rule of its own is compared line by line.
pub fn keeps(format: &str, old: &str, new: &str) -> Verdict {
    match format {
        "json" => {
            let parse = |text| serde_json::from_str(text).map_err(|error| error.to_string());
            json::keeps(&parse(old)?, &parse(new)?, TOLERANCE, "")
        }
        "csv" => keeps_columns(old, new),
        "graphml" | "gexf" => in_order(&tags(old), &tags(new), same_tag),
        "txt" => in_order(&sentences(old), &sentences(new), same_sentence),
        _ => in_order(&lines(old), &lines(new), |old, new| old == new),
    }
}

pub fn keeps_file(name: &str, old: &str, new: &str) -> Verdict {
    let ending = name.rsplit('.').next().unwrap_or_default();
    keeps(ending, &corrected(name, old, new), new).map_err(|fault| format!("{name}: {fault}"))
}

fn in_order(old: &[&str], new: &[&str], same: fn(&str, &str) -> bool) -> Verdict {
    let mut rest = new.iter();
    let lost = old.iter().find(|old| !rest.any(|new| same(old, new)));
    lost.map_or(Ok(()), |old| Err(format!("gone, changed or out of order: {old}")))
}

fn same_value(old: &str, new: &str) -> bool {
    let numbers = old.parse::<f64>().ok().zip(new.parse::<f64>().ok());
    old == new || numbers.is_some_and(|(old, new)| (old - new).abs() <= TOLERANCE)
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

/// A note stays whole, so that it is found by its end.
fn sentences(text: &str) -> Vec<&str> {
    let (notes, prose): (Vec<_>, Vec<_>) =
        lines(text).into_iter().partition(|line| line.starts_with("- "));
    prose.iter().flat_map(|line| line.split_inclusive(". ")).map(str::trim).chain(notes).collect()
}

fn same_sentence(old: &str, new: &str) -> bool {
    // The text names the version that wrote it.
    let unversioned = |text: &str| {
        let (before, after) = text.split_once("Edgewise ").unwrap_or((text, ""));
        before.to_owned() + after.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
    };
    old.strip_prefix("- ")
        .map_or_else(|| unversioned(old) == unversioned(new), |old| new.ends_with(old))
}

/// Each tag, with the text that follows it.
fn tags(xml: &str) -> Vec<&str> {
    xml.split('<').map(str::trim).collect()
}

/// The new tag may have more attributes, and children where it had none.
fn same_tag(old: &str, new: &str) -> bool {
    fn words(tag: &str) -> Vec<&str> {
        tag.split([' ', '"', '>']).filter(|word| !["", "/"].contains(word)).collect()
    }
    in_order(&words(old), &words(new), same_value).is_ok()
}

/// Columns are found by name, so new ones may stand anywhere.
fn keeps_columns(old: &str, new: &str) -> Verdict {
    let rows = |text: &str| -> Result<Vec<csv::StringRecord>, String> {
        let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        reader.into_records().map(|row| row.map_err(|error| error.to_string())).collect()
    };
    let (old, new) = (rows(old)?, rows(new)?);
    if old.len() != new.len() {
        return Err(format!("had {} lines and has {}", old.len(), new.len()));
    }
    for (from, column) in old[0].iter().enumerate() {
        let to = new[0].iter().position(|name| name == column);
        let to = to.ok_or_else(|| format!("the column \"{column}\" is gone"))?;
        for (row, (old, new)) in old.iter().zip(&new).enumerate() {
            let (old, new) = (&old[from], &new[to]);
            if !same_value(old, new) {
                return Err(format!("\"{column}\" in row {row} was \"{old}\" and is \"{new}\""));
            }
        }
    }
    Ok(())
}

#[test]
fn a_table_may_gain_a_column_and_nothing_else() {
    let to = |new| keeps("csv", "from,weight\na,0.5\n", new);
    assert_eq!(to("lag,from,weight\n1,a,0.5000001\n"), Ok(()));
    assert_eq!(to("from\na\n").unwrap_err(), "the column \"weight\" is gone");
    assert!(to("from,weight\na,0.50001\n").unwrap_err().starts_with("\"weight\" in row 1"));
    assert!(to("from,weight\na,0.5\nb,0.1\n").is_err());
}

#[test]
fn methods_may_gain_sentences_and_a_note_its_prefix() {
    let old = "Fitted with Edgewise 0.1.0. The seed was 1.\n\nNotes\n- One. Two.\n";
    let new = "Fitted with Edgewise 0.2.0. More. The seed was 1.\n\nNotes\n- Warning: One. Two.\n";
    assert_eq!(keeps("txt", old, new), Ok(()));
    assert!(keeps("txt", old, &new.replace("was 1", "was 2")).unwrap_err().ends_with("was 1."));
    assert!(keeps("txt", old, &new.replace("One. ", "")).unwrap_err().ends_with("- One. Two."));
}

#[test]
fn graphs_and_scripts_may_only_gain() {
    let old = r#"<edge source="a" weight="0.5"/><data key="w">0.25</data>"#;
    assert_eq!(keeps("gexf", old, &old.replace("\"0.5\"", "\"0.5000001\" lag=\"1\"")), Ok(()));
    assert!(keeps("gexf", old, &old.replace("0.5", "0.51")).is_err());
    assert!(keeps("graphml", old, &old.replace("0.25", "0.26")).is_err());
    assert_eq!(keeps("R", "a\nb\n", "a\nnew\nb\n"), Ok(()));
    assert!(keeps("R", "a\nb\n", "b\na\n").is_err());
}
