//! What each survey tool writes besides the answers, as data.

use super::vocabulary::{among, squeezed};

/// One tool's exports.
struct Source {
    /// The columns that it adds, by their squeezed names, separated by `|`.
    records: &'static str,
    /// What it writes under a question that has a single answer.
    answer_headings: &'static [&'static str],
    /// The key of the JSON object that it writes under each column's name.
    import_key: Option<&'static str>,
}

const QUALTRICS: Source = Source {
    records: "responseid|responseset|responsetype|ipaddress|startdate|enddate|recordeddate|status|\
        progress|durationinseconds|finished|recipientlastname|recipientfirstname|recipientemail|\
        externalreference|externaldatareference|locationlatitude|locationlongitude|\
        locationaccuracy|distributionchannel|userlanguage|qrecaptchascore",
    answer_headings: &[],
    import_key: Some("ImportId"),
};

const SURVEY_MONKEY: Source = Source {
    records: "respondentid|collectorid|startdate|enddate|ipaddress|emailaddress|firstname|lastname|\
        customdata1",
    answer_headings: &["Response", "Open-Ended Response"],
    import_key: None,
};

const SOURCES: [Source; 2] = [QUALTRICS, SURVEY_MONKEY];

/// Whether this is a column that a tool adds to the answers.
pub(super) fn is_survey_record(name: &str) -> bool {
    let key = squeezed(name);
    SOURCES.iter().any(|source| among(&key, source.records))
}

pub(super) fn is_answer_heading(text: &str) -> bool {
    SOURCES.iter().any(|source| source.answer_headings.contains(&text))
}

pub(super) fn is_import_id(cell: &str) -> bool {
    let mut keys = SOURCES.iter().filter_map(|source| source.import_key);
    cell.starts_with('{') && keys.any(|key| cell.contains(key))
}
