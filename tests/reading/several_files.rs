//! Archives, joins, codebooks and a matrix for each group.

use edgewise::analysis::{self, Spec};
use edgewise::table::{FileRole, bundle};

use super::formats::{gzip, zip};
use super::*;

const SCORES: &str = "code,sleep,mood,pain\nann,3,4,1\nbob,5,2,2\ncat,1,1,5\ndan,2,5,3\n";
const COUNTS: &str = "#OTU ID\tS-1\tS-2\tS-3\nt1\t0\t40\t9\nt2\t7\t0\t11\nt3\t5\t2\t0\n";

fn together(files: &[(&str, &str)]) -> Vec<u8> {
    bundle(&files.iter().map(|(name, text)| (*name, text.as_bytes())).collect::<Vec<_>>()).unwrap()
}

#[test]
fn an_archive_gives_its_table_or_a_choice() {
    let expected = look(SCORES).preview;
    let padded = [gzip(SCORES.as_bytes()), vec![0; 300]].concat();
    let with_readme = zip(&[("README", b"About these data."), ("data/a.csv", SCORES.as_bytes())]);
    for bytes in [gzip(&together(&[("a.csv", SCORES)])), padded, with_readme] {
        assert_eq!(look(bytes).preview, expected);
    }
    let two = gzip(&together(&[("a.csv", SCORES), ("b.csv", "x,y\n1.5,2\n2.5,7\n0.5,4\n")]));
    let error = refusal(&two);
    assert_eq!((error.code, error.remedies.len()), ("several-files", 2));
    assert_eq!(
        names(&look_with(&two, json!({"file": error.remedies[1].settings["read.file"]}))),
        ["x", "y"]
    );
    assert_eq!(refusal_with(&two, json!({"join": ["b.csv"]})).code, "no-shared-identifier");
    assert_eq!(refusal_with(&two, json!({"file": "c.csv"})).code, "unknown-file");
}

#[test]
fn a_join_matches_identifiers_and_names_the_rest() {
    let sites = "site,who,age\nnorth,dan,40\nsouth,bob,31\nnorth,ann,58\nsouth,eve,22\n";
    let bytes = together(&[("a.csv", SCORES), ("sites.csv", sites)]);
    let found = look(&bytes);
    assert_eq!(found.preview[0], ["ann", "3", "4", "1", "north", "58"]);
    assert_eq!(found.preview[2][4..], ["", ""]);
    assert!(column(&found, "age").used);
    let message = &note(&found, "unmatched-rows").message;
    assert!(message.contains("\"cat\"") && message.contains("\"eve\""), "{message}");
    assert_eq!(look_with(&bytes, json!({"join": []})).columns.len(), 4);
    let repeated = together(&[("a.csv", SCORES), ("b.csv", "code,age\nann,1\nann,2\nbob,3\n")]);
    assert!(
        refusal_with(repeated, json!({"join": ["b.csv"]}))
            .message
            .contains("several rows for \"ann\"")
    );
}

#[test]
fn metadata_and_a_taxonomy_describe_counts() {
    let samples = "#SampleID\tpH\n#q2:types\tnumeric\nS.3\t7.5\nS.1\t6.1\nS.2\t5.9\n";
    let taxa = "Feature ID\tTaxon\tConfidence\nt2\tk__B; p__Firmicutes; c__\t0.9\nt1\tk__B; p__Chloroflexi\t0.8\n";
    let found =
        look(together(&[("counts.tsv", COUNTS), ("samples.tsv", samples), ("taxa.tsv", taxa)]));
    let roles: Vec<FileRole> = found.layout.files.iter().map(|file| file.role).collect();
    assert_eq!(roles, [FileRole::Table, FileRole::Joined, FileRole::Codebook]);
    assert_eq!(found.preview[0], ["S-1", "0", "7", "5", "6.1"]);
    assert!(!column(&found, "pH").used);
    assert_eq!(column(&found, "t2").attributes["phylum"], "Firmicutes");
}

#[test]
fn a_codebook_gives_labels_texts_scales_and_values() {
    let book = "variable,short,question,scale,values\nsleep,Rest,How well did you sleep last night?,Body,\n\
        MOOD,Joy,How was your mood this morning?,Mind,\"1, Bad | 4, Good | 5, Don't know\"\npain,Ache,How much did it hurt today?,Body,\n";
    let found = look(together(&[("book.csv", book), ("data.csv", SCORES)]));
    let mood = column(&found, "mood");
    assert_eq!(
        (mood.label.as_str(), mood.text.as_deref()),
        ("Joy", Some("How was your mood this morning?"))
    );
    assert_eq!((mood.attributes["scale"].as_str(), mood.missing), ("Mind", 1));
    let bare = look(together(&[("a.csv", SCORES), ("b.csv", "sleep,Rest\nmood,Joy\npain,Ache\n")]));
    assert_eq!(column(&bare, "sleep").label, "Rest");
    let other = together(&[("a.csv", SCORES), ("b.csv", "name,text\nx,One\ny,Two\n")]);
    assert_eq!(refusal_with(other, json!({"codebook": ["b.csv"]})).code, "bad-codebook");
}

#[test]
fn several_matrices_are_groups() {
    let first = "a,b,c\n1,0.5,0.25\n0.5,1,0.5\n0.25,0.5,1\n";
    let second = "c,a,b\n1,-0.6,0.01\n-0.6,1,0.02\n0.01,0.02,1\n";
    let run = |bytes: &[u8], read: Value| {
        let spec = Spec::from_value(json!({"read": read, "fdr": 0.05})).unwrap();
        analysis::run(&edgewise::table::read(bytes, &spec.read)?, &spec, &())
    };
    let both = together(&[("young.csv", first), ("old.csv", second)]);
    assert_eq!(run(&both, json!({})).unwrap_err().code, "matrix-needs-n");
    let report = run(&both, json!({"sample_sizes": [200, 300]})).unwrap();
    let shapes: Vec<_> =
        report.networks.iter().map(|one| (one.group.as_deref(), one.rows)).collect();
    assert_eq!(shapes, [(Some("young"), 200), (Some("old"), 300)]);
    assert_eq!(
        report.networks[0].edges,
        run(first.as_bytes(), json!({"sample_size": 200})).unwrap().networks[0].edges
    );
    let edge = &report.networks[1].edges[0];
    assert_eq!((edge.from.as_str(), edge.to.as_str(), edge.weight < -0.4), ("a", "c", true));
    assert_eq!(
        refusal(together(&[("a.csv", first), ("b.csv", &second.replace('c', "d"))])).code,
        "matrices-differ"
    );
}
