//! The error rate and the power in each layer of the temporal model.

use serde_json::json;

use crate::diaries::Diary;
use crate::table::{Run, Table, judged, percent};

pub fn table(run: &Run) -> Vec<Table> {
    let numbers = ["Temporal FDR", "Power", "Contemporaneous FDR", "Power", "Between FDR", "Power"];
    let mut table = Table::new("temporal", &["People", "Prompts", "Also"], &numbers);
    let grid = [30, 75, 150]
        .into_iter()
        .flat_map(|people| [10, 30, 100].map(|prompts| (Diary::new(people, prompts), "–")));
    let others = [
        (Diary { levels: 0.5, ..Diary::new(150, 10) }, "Levels half as far apart"),
        (Diary { drift: (1.5, 0.0), ..Diary::new(75, 50) }, "A shared trend"),
        (Diary { drift: (0.0, 2.0), ..Diary::new(75, 50) }, "Own trends"),
        (Diary { spread: 0.0, ..Diary::new(1, 100) }, "Equal slopes"),
        (Diary { spread: 0.0, ..Diary::new(1, 500) }, "Equal slopes"),
        (Diary { spread: 0.0, ..Diary::new(5, 60) }, "Equal slopes"),
        (
            Diary { spread: 0.0, levels: 0.0, ..Diary::new(400, 2) },
            "A panel without lasting differences",
        ),
    ];
    for (diary, also) in grid.chain(others) {
        let person = if diary.people > 1 { "id" } else { "none" };
        let spec = json!({"model": "temporal", "fdr": 0.05, "person": person, "time": "beep", "day": "day", "exclude": ["id"], "temporal": {"lambda_count": 5}});
        let cells = || {
            diary
                .rates(&spec, run.seeds())
                .iter()
                .flat_map(|[fdr, power]| {
                    [
                        if fdr.0.is_empty() { "–".to_owned() } else { judged(fdr) },
                        percent(power.mean()),
                    ]
                })
                .collect()
        };
        table.add(run, &format!("{} | {} | {also}", diary.people, diary.prompts), cells);
    }
    vec![table]
}
