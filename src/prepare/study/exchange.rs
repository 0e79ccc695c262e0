//! Which rows may trade groups in a permutation.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Study;
use crate::numeric::random::Random;

/// Units are rows, whole people or blocks of time. Those of a person who is in several groups trade
/// places only with each other, and all other units with any of the rest.
pub struct Exchange {
    pub(super) units: Vec<Range<usize>>,
    /// Each unit's group as it was observed, by its place among those compared.
    pub(super) places: Vec<usize>,
    /// The sets of units that trade places.
    pub(super) strata: Vec<Vec<usize>>,
    rows: usize,
    /// The number of people who are in several of the groups.
    pub paired: usize,
}

impl Exchange {
    /// `places` has each row's group if that is compared, and `people` is empty or has its person.
    pub fn new(study: &Study, places: &[Option<usize>], people: &[Option<u64>]) -> Self {
        let mut units = match study.units.is_empty() {
            true => (0..places.len()).map(|row| row..row + 1).collect(),
            false => study.units.clone(),
        };
        units.retain(|unit| places[unit.start].is_some());
        let (rows, places) =
            (places.len(), Vec::from_iter(units.iter().filter_map(|unit| places[unit.start])));
        let mut of_person: BTreeMap<Option<u64>, Vec<usize>> = BTreeMap::new();
        for (at, unit) in units.iter().enumerate() {
            of_person.entry(people.get(unit.start).copied().flatten()).or_default().push(at);
        }
        let (mut strata, mut rest) = (Vec::new(), Vec::new());
        for (person, own) in of_person {
            match person.is_some() && own.iter().any(|&unit| places[unit] != places[own[0]]) {
                true => strata.push(own),
                false => rest.extend(own),
            }
        }
        let paired = strata.len();
        rest.sort_unstable();
        strata.extend(rest.iter().any(|&unit| places[unit] != places[rest[0]]).then_some(rest));
        Self { units, places, strata, rows, paired }
    }

    /// The rows of the people who have one in each of several groups, two by two.
    pub fn couples(&self) -> Vec<[usize; 2]> {
        let twos = self.strata[..self.paired].iter().flat_map(|stratum| stratum.as_chunks::<2>().0);
        twos.filter(|two| two.iter().all(|&unit| self.units[unit].len() == 1))
            .map(|two| two.map(|unit| self.units[unit].start))
            .collect()
    }

    /// Each row's group in a uniformly random permutation.
    pub fn shuffle(&self, random: &mut Random) -> Vec<Option<usize>> {
        let mut places = self.places.clone();
        for stratum in &self.strata {
            let (mut units, mut sorted) =
                (stratum.clone(), Vec::from_iter(stratum.iter().map(|&unit| self.places[unit])));
            sorted.sort_unstable();
            // The last group takes the units that are left.
            random.choose(
                &mut units,
                sorted.partition_point(|&place| place < sorted[sorted.len() - 1]),
            );
            units.into_iter().zip(sorted).for_each(|(unit, place)| places[unit] = place);
        }
        self.by_row(&places)
    }

    pub(super) fn by_row(&self, places: &[usize]) -> Vec<Option<usize>> {
        let mut rows = vec![None; self.rows];
        self.units
            .iter()
            .zip(places)
            .for_each(|(unit, &place)| rows[unit.clone()].fill(Some(place)));
        rows
    }

    /// The number of different permutations, which may be infinite.
    pub fn count(&self) -> f64 {
        let ways = |stratum: &Vec<usize>| {
            let mut seen: BTreeMap<usize, f64> = BTreeMap::new();
            stratum.iter().zip(1_u32..).fold(1.0, |ways, (&unit, count)| {
                let alike = seen.entry(self.places[unit]).or_default();
                *alike += 1.0;
                ways * f64::from(count) / *alike
            })
        };
        self.strata.iter().map(ways).product()
    }
}
