//! The level and the power of the comparison of groups.

use edgewise::analysis::{self, Spec};
use rayon::prelude::*;

use crate::cohorts::{Cohorts, Data, Group};
use crate::table::{Run, Table, marked, percent};

/// With these, p ≤ 0.05 means that the observed statistic is the largest, which has a chance of 5%.
const PERMUTATIONS: usize = 19;
const LEVEL: f64 = 0.05;

const PLAIN: Group = (300, 0.0, 1.0);
const CASES: [(&str, &[Group], bool); 8] = [
    ("Alike", &[PLAIN, PLAIN], false),
    ("Shift 0.5", &[PLAIN, (300, 0.5, 1.0)], false),
    ("Shift 1.5", &[PLAIN, (300, 1.5, 1.0)], false),
    ("Spread 2", &[PLAIN, (300, 0.0, 2.0)], false),
    ("Sizes 1 to 5", &[(750, 0.0, 1.0), (150, 0.0, 1.0)], false),
    ("All three", &[(750, 0.0, 1.0), (150, 1.5, 2.0)], false),
    ("Pairs, shift 1.5", &[PLAIN, (300, 1.5, 1.0)], true),
    ("Four groups", &[(450, 0.0, 1.0), (150, 0.5, 2.0), (300, 1.0, 1.5), (300, 1.5, 1.0)], false),
];

/// The share of the samples in which the largest difference is significant, and the strength.
fn rejections(cohorts: Cohorts, revision: u32, seeds: &[u32]) -> [f64; 2] {
    let one = |&seed: &u32| {
        let mut spec = Spec::from_value(cohorts.spec(PERMUTATIONS, seed)).unwrap();
        spec.trust.comparison_revision = revision;
        let table = edgewise::table::read(cohorts.csv(seed).as_bytes(), &spec.read).unwrap();
        let found = analysis::run(&table, &spec, &()).unwrap().comparison.unwrap();
        [found.largest_difference.p, found.strength_difference.p].map(|p| p <= LEVEL)
    };
    let all: Vec<[bool; 2]> = seeds.par_iter().map(one).collect();
    [0, 1].map(|test| all.iter().filter(|both| both[test]).count() as f64 / all.len() as f64)
}

pub fn table(run: &Run) -> Vec<Table> {
    let numbers = [
        "Edges",
        "Strength",
        "Power, edges",
        "Power, strength",
        "Revision 1, edges",
        "Revision 1, strength",
    ];
    let mut table = Table::new("groups", &["Data", "Groups"], &numbers);
    let kinds = [
        ("Continuous", Data::Continuous),
        ("Likert", Data::Likert),
        ("Ising", Data::Ising),
        ("Cut in two", Data::Cut),
        ("Heavy tails", Data::Heavy),
    ];
    for (at, (kind, data)) in (0..).zip(kinds) {
        for (place, (case, groups, paired)) in (0..).zip(CASES) {
            // Each row has samples of its own, so that the rows are separate evidence.
            let own = 100_000 * (CASES.len() as u32 * at + place);
            let seeds: Vec<u32> =
                run.seeds().flat_map(|seed| [own + seed, own + 50_000 + seed]).collect();
            let (few, error) =
                (&seeds[..seeds.len() / 4], (LEVEL * (1.0 - LEVEL) / seeds.len() as f64).sqrt());
            let equal = Cohorts { data, groups, paired, differs: false };
            let cells = || {
                let (first, mut second) = (rejections(equal, 2, &seeds), None);
                let level = [0, 1].map(|test| {
                    if (first[test] - LEVEL).abs() <= 2.0 * error {
                        return percent(first[test]);
                    }
                    // One rate in twenty falls outside by chance. Four times as many new samples, held to half the error, tell.
                    let more = Vec::from_iter(
                        (1..=4).flat_map(|round| seeds.iter().map(move |seed| seed + 1000 * round)),
                    );
                    let again = second.get_or_insert_with(|| rejections(equal, 2, &more))[test];
                    format!(
                        "{}, then {}",
                        percent(first[test]),
                        marked(again, (again - LEVEL).abs() <= error)
                    )
                });
                let power = rejections(Cohorts { differs: true, ..equal }, 2, few).map(percent);
                let first =
                    if case == "Shift 1.5" { rejections(equal, 1, few) } else { [f64::NAN; 2] };
                [level, power, first.map(percent)].concat()
            };
            let applies = match data {
                Data::Ising => case != "Spread 2",
                Data::Heavy => case == "All three",
                _ => true,
            };
            if applies {
                table.add(run, &format!("{kind} | {case}"), cells);
            }
        }
    }
    vec![table]
}
