//! Which rows are paired, and what is said of those that cannot be.

use serde_json::json;

use super::{edited, matrix, temporal};
use crate::diaries::Diary;
use crate::helpers::{distance, fit, note, try_fit};

fn whole(people: usize, prompts: usize) -> String {
    Diary { missed: 0.0, ..Diary::new(people, prompts) }.csv(1)
}

fn pairs(report: &edgewise::analysis::Report) -> usize {
    report.temporal.as_ref().unwrap()[0].pairs
}

#[test]
fn a_missed_prompt_breaks_the_pair_whether_it_is_empty_absent_or_a_longer_wait() {
    let (csv, is_missed) = (whole(12, 30), |row: usize| row % 10 == 4);
    assert_eq!(pairs(&fit(&csv, temporal(json!({})))), 12 * 3 * 9);
    let absent = edited(&csv, |row, _| !is_missed(row));
    let empty = edited(&csv, |row, cells| {
        cells[..6].iter_mut().filter(|_| is_missed(row)).for_each(String::clear);
        true
    });
    let stamped = edited(&absent, |row, cells| {
        let (beep, day) = (cells.pop().unwrap().parse::<usize>().unwrap(), cells.pop().unwrap());
        cells.push(format!("2024-03-0{day} {:02}:{:02}", 8 + beep, 7 * row % 20));
        true
    });
    let all = [absent, empty, stamped.replace("day,beep", "sent")]
        .map(|text| fit(text, temporal(json!({"temporal": {"unbiased": true}}))));
    assert!(all.iter().all(|report| pairs(report) == 12 * 3 * 7
        && distance(&matrix(report, 0), &matrix(&all[0], 0)) < 1e-9));
    assert!(note(&all[2], "lagged-pairs").message.contains("minutes"));
}

#[test]
fn awkward_people_and_times_are_named() {
    let csv = edited(&whole(14, 20), |row, cells| {
        if row < 20 {
            cells[..6].fill("1.5".to_owned());
        }
        if row == 45 {
            cells[8] = "5".to_owned();
        }
        !(61..80).contains(&row)
    });
    let report =
        fit(csv, temporal(json!({"person": "id", "time": "beep", "day": "day", "fdr": 0.05})));
    assert!(note(&report, "constant-person").message.contains("\"1\""));
    assert!(note(&report, "repeated-times").message.contains("row 46"));
    assert!(note(&report, "few-pairs").message.contains("no pair of occasions: \"4\""));

    let mut clock = 0.0;
    let uneven = edited(&whole(1, 200), |row, cells| {
        clock += 0.1 + (row * 37 % 101) as f64 / 50.0;
        cells[8] = clock.to_string();
        true
    });
    let report = fit(
        uneven,
        temporal(json!({"time": "beep", "day": "none", "exclude": ["day"], "lambda": 0.1})),
    );
    assert!(
        pairs(&report) < 170 && note(&report, "unequal-gaps").level == edgewise::NoteLevel::Warning
    );
}

#[test]
fn rows_that_follow_nothing_are_refused() {
    let once = whole(60, 1);
    for settings in [json!({}), json!({"person": "id"})] {
        assert_eq!(try_fit(&once, temporal(settings)).unwrap_err().code, "one-row-each");
    }
    let bare = crate::helpers::sample(json!({"nodes": 3})).csv;
    let error = try_fit(&bare, temporal(json!({}))).unwrap_err();
    assert_eq!(
        (error.code, &error.remedies[0].settings["time"]),
        ("no-order", &json!("file-order"))
    );
    assert_eq!(pairs(&fit(&bare, temporal(json!({"time": "file-order", "lambda": 0.1})))), 199);
    let same = edited(&whole(12, 10), |_, cells| {
        cells[8] = "1".to_owned();
        true
    });
    let error = try_fit(same, temporal(json!({"person": "id", "time": "beep"}))).unwrap_err();
    assert!(error.code == "too-few-pairs" && error.message.contains("same time"));
}

#[test]
fn a_panel_is_the_same_long_or_wide_and_takes_covariates_and_groups() {
    let mut dice = crate::dice::Dice::new(1);
    let (mut long, mut wide) =
        ("id,wave,a,b,age,arm\n".to_owned(), "a_w1,b_w1,a_w2,b_w2,a_w3,b_w3,age,arm\n".to_owned());
    for person in 0..400 {
        let (age, arm) = (dice.normal(), ["left", "right"][person % 2]);
        for wave in 1..=3 {
            // Age alone ties the waves together.
            let [a, b] = [(); 2].map(|()| age + dice.normal() + f64::from(wave));
            long += &format!("P{person},{wave},{a},{b},{age},{arm}\n");
            wide += &format!("{a},{b},");
        }
        wide += &format!("{age},{arm}\n");
    }
    for (settings, confirmed) in [
        (json!({}), 4),
        (json!({"adjust": ["age"]}), 0),
        (json!({"group": "arm", "permutations": 5}), 8),
    ] {
        let [one, other] = [&long, &wide].map(|text| {
            fit(text, temporal(crate::helpers::with(json!({"fdr": 0.01}), settings.clone())))
        });
        assert!(distance(&matrix(&one, 0), &matrix(&other, 0)) < 1e-9, "{settings}");
        assert_eq!(
            other.edge_tests.as_ref().unwrap().edges.iter().filter(|test| test.significant).count(),
            confirmed,
            "{settings}"
        );
        assert_eq!(fit(&wide, serde_json::to_value(&other.spec).unwrap()), other);
    }
}
