//! Answers in many languages, non-answers, and numbers that are codes.

use edgewise::NoteLevel;
use edgewise::analysis::{self, Spec};

use super::*;

/// Items of one trait, the second reversed, with a level from 0 to `levels - 1` in each cell.
fn items(count: usize, levels: usize, cell: impl Fn(usize, usize, usize) -> String) -> String {
    let mut state = 12_345_u64;
    let mut noise = move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 40) as f64 / (1 << 24) as f64
    };
    let mut text = (1..=count).map(|item| format!("q{item}")).collect::<Vec<_>>().join("\t") + "\n";
    for row in 0..200 {
        let shared = noise();
        let mut level = |item: usize| {
            let place =
                ((shared + 0.6 * (noise() - 0.5)).clamp(0.0, 0.999) * levels as f64) as usize;
            cell(row, item, if item == 1 { levels - 1 - place } else { place })
        };
        text += &((0..count).map(&mut level).collect::<Vec<_>>().join("\t") + "\n");
    }
    text
}

fn worded(scale: &str, skip: &str) -> String {
    let steps: Vec<&str> = scale.split('|').collect();
    items(4, steps.len(), |row, _, level| {
        if row % 10 == 0 { skip } else { steps[level] }.to_owned()
    })
}

#[test]
fn scales_and_non_answers_are_known_in_many_languages() {
    for (scale, skip) in [
        ("很不满意|不太满意|一般|比较满意|非常满意", "不知道"),
        ("從不|很少|有時|經常|總是", "不適用"),
        (
            "全くあてはまらない|あまりあてはまらない|どちらともいえない|ややあてはまる|とてもあてはまる",
            "わからない",
        ),
        ("전혀 그렇지 않다|그렇지않다|보통이다|그렇다|매우 그렇다", "모름"),
        (
            "Совершенно не согласна|Скорее не согласна|Скорее согласна|Полностью согласна",
            "Затрудняюсь ответить",
        ),
        (
            "KESİNLİKLE KATILMIYORUM|Katılmıyorum|Kararsızım|Katılıyorum|Kesinlikle katiliyorum",
            "Fikrim yok",
        ),
        ("أبداً|نادراً|أحياناً|غالباً|دائماً", "لا أعرف"),
        (
            "Discordo totalmente|Discordo|Não concordo nem discordo|Concordo|Concordo totalmente",
            "Não sei",
        ),
        ("Per niente utile|Poco utile|Abbastanza utile|Molto utile", "Non so"),
        (
            "Helemaal mee oneens|Mee oneens|Neutraal|Mee eens|Helemaal mee eens",
            "Weet niet/geen mening",
        ),
        (
            "sehr unzufrieden|eher unzufrieden|teils/teils|eher zufrieden|sehr zufrieden",
            "Weiss nicht",
        ),
        ("Pas du tout satisfait|Peu satisfait|Assez satisfait|Très satisfait", "Ne sait pas"),
        (
            "Nada importante|Poco importante|Bastante importante|Muy importante",
            "No sabe/No contesta",
        ),
        ("Nigdy|Rzadko|Czasami|Często|Zawsze", "Nie dotyczy"),
        ("Sangat tidak setuju|Tidak setuju|Netral|Setuju|Sangat setuju", "Tidak tahu"),
        ("Aldrig|Sällan|Ibland|Ofta|Alltid", "Vet ej"),
        (
            "I disagree strongly|I disagree|I neither agree nor disagree|I agree",
            "Prefer not to say",
        ),
        (
            "Never|Less than once a month|2-3 times a month|About twice a week|Every day",
            "Don't know",
        ),
        ("(1) flat|(2)|(3)|(4) lively", "(9) Refused"),
        ("1) cold|2)|3)|4) hot", "Does not apply (5)"),
        ("A. 从不|B. 偶尔|C. 经常", "NA"),
    ] {
        let found = look(worded(scale, skip));
        let first = &found.columns[0];
        assert_eq!(
            (first.kind, first.levels.join("|").as_str(), first.missing),
            (Kind::Ordinal, scale, 20)
        );
    }
}

#[test]
fn brackets_are_points_of_a_scale_unless_bare_numbers_stand_beside_them() {
    assert_eq!(
        look("a,b\n(2),(2)\n(3),15\n(7),(4)\n").preview,
        [["2", "-2"], ["3", "15"], ["7", "-4"]]
    );
    let found = look(worded("1 Bad|2 Poor|3 No opinion|4 Fine|5 Grand", "NA"));
    assert_eq!(found.columns[0].levels.len(), 5);
}

#[test]
fn an_unknown_scale_is_proposed_and_one_step_orders_every_column() {
    let scale = "kamwe|nadra|wakati mwingine|mara nyingi|daima";
    let text = worded(scale, "NA");
    let found = look(&text);
    assert_eq!(found.notes[0].code, "most-left-out");
    let proposal = note(&found, "unknown-scale");
    let orders: Vec<Vec<String>> = proposal
        .remedies
        .iter()
        .map(|remedy| {
            let ordered = look_with(&text, json!({"scales": remedy.settings["read.scales"]}));
            assert!(ordered.columns.iter().all(|column| column.used));
            ordered.columns[3].levels.clone()
        })
        .collect();
    assert!(orders.iter().any(|order| order.join("|") == scale), "{orders:?}");
    let refused =
        analysis::run(&read(text.as_bytes(), &Default::default()).unwrap(), &Spec::default(), &());
    assert_eq!(refused.unwrap_err().remedies, proposal.remedies);

    let fruit = ["plum", "fig", "lime", "pear"];
    let unrelated =
        items(4, 4, |row, item, _| fruit[row / 4_usize.pow(item as u32) % 4].to_owned());
    assert!(!codes(&look(unrelated)).contains(&"unknown-scale"));
}

#[test]
fn an_empty_network_of_the_few_columns_that_were_understood_is_no_result() {
    let cell = |row: usize, item: usize, level: usize| match item {
        0 => (row % 7).to_string(),
        1 => (row % 5).to_string(),
        _ => ["ka", "mo", "zu"][level].to_owned(),
    };
    let table = read(items(6, 3, cell).as_bytes(), &Default::default()).unwrap();
    let report = analysis::run(&table, &Spec::default(), &()).unwrap();
    assert!(report.networks[0].edges.is_empty());
    assert_eq!(report.notes[0].code, "most-left-out");
    assert!(report.notes.iter().all(|note| !note.message.contains("That is a result")));
}

#[test]
fn items_that_share_a_scale_show_each_other_their_codes_in_one_note() {
    let found = look(items(5, 5, |row, item, level| {
        if row == item { 7 + item % 3 } else { level + 1 }.to_string()
    }));
    let flagged: Vec<&str> =
        found.columns.iter().map(|column| column.suspected_codes[0].as_str()).collect();
    assert_eq!(flagged, ["7", "8", "9", "7", "8"]);
    assert_eq!((codes(&found), found.notes[0].columns.len()), (vec!["suspected-missing-code"], 5));
    assert_eq!(look("a,b\n1,2\n-9,1\n1,2\n1,1\n").columns[0].suspected_codes, ["-9"]);
    assert!(look(items(5, 10, |_, _, level| level.to_string())).notes.is_empty());
}

#[test]
fn labels_show_non_answers_and_categories() {
    let data = items(3, 4, |row, item, level| {
        if row % 8 == 0 && item == 0 { 8 } else { level + 1 }.to_string()
    });
    let book = "name,values\nq1,1=nie;2=selten;3=oft;4=immer;8=weiß nicht\nq2,1=Leeds;2=York;3=Hull;4=Bath\n\
        q3,1=Agree;2=Disagree;3=Strongly agree;4=Strongly disagree\n";
    let bytes =
        edgewise::table::bundle(&[("data", data.as_bytes()), ("book", book.as_bytes())]).unwrap();
    let found = look(bytes);
    assert_eq!((found.columns[0].missing, found.columns[0].max), (25, Some(4.0)));
    assert_eq!((found.columns[1].kind, found.columns[1].usable), (Kind::Category, true));
    assert_eq!(
        found.columns[2].levels,
        ["Strongly disagree", "Disagree", "Agree", "Strongly agree"]
    );
}

#[test]
fn codes_weights_and_dummies_are_not_nodes() {
    let cell = |row: usize, item: usize, level: usize| match item {
        0 => (70_000 + 5 * row + row % 3).to_string(),
        1 => (1_000_000_007 * (row as u64 % 9 + 1) + row as u64).to_string(),
        2 => [14, 27, 305][row % 3].to_string(),
        3 => format!("{:.2}", 0.3 + (row * 7 % 23) as f64 / 9.0),
        4..=6 => u8::from(row % 4 == item - 4).to_string(),
        _ => level.to_string(),
    };
    let found = look(items(10, 5, cell).replacen(
        "q1\tq2\tq3\tq4\tq5\tq6\tq7",
        "a\tb\tclinic_id\twgt\tjob.cook\tjob.clerk\tjob.nurse",
        1,
    ));
    assert_eq!(
        found.columns.iter().map(|column| column.used).collect::<Vec<_>>(),
        [&[false; 7][..], &[true; 3], &[false]].concat()
    );
    assert_eq!(column(&found, "job").levels, ["(other)", "clerk", "cook", "nurse"]);
    let report = analysis::run(
        &read(items(10, 5, cell).replacen("q4", "wgt", 1).as_bytes(), &Default::default()).unwrap(),
        &Spec::default(),
        &(),
    )
    .unwrap();
    assert!(
        report
            .notes
            .iter()
            .any(|note| note.code == "unused-weights"
                && note.remedies[0].settings["weights"] == "wgt")
    );
}

#[test]
fn rare_taxa_stay_numbers_and_get_one_warning() {
    let rare = |row: usize, item: usize| if row == item / 2 { item + 2 } else { 0 };
    let text = items(30, 40, |row, item, level| {
        if item < 3 { level } else { rare(row, item) }.to_string()
    });
    let report =
        analysis::run(&read(text.as_bytes(), &Default::default()).unwrap(), &Spec::default(), &())
            .unwrap();
    let warnings: Vec<&str> = report
        .notes
        .iter()
        .filter(|note| note.level == NoteLevel::Warning && note.columns.len() > 1)
        .map(|note| note.code.as_str())
        .collect();
    assert_eq!(warnings, ["rare-variables"]);
    let found = look(items(4, 40, |row, item, level| {
        if item < 3 {
            format!("{level}.{row}")
        } else {
            if row == 5 { "0.02" } else { "0" }.to_owned()
        }
    }));
    assert_eq!(found.columns[3].kind, Kind::Continuous);
}
