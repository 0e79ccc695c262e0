//! Which arcs point the same way in every network with the same independences (Meek 1995).
//! Gaussian noise can decide no others.

use super::families::Rules;
use crate::network::Pair;

/// The arcs whose direction follows neither from the independences nor from the rules.
pub fn undecided(nodes: usize, arcs: &[Pair], rules: &Rules) -> Vec<Pair> {
    let mut near = vec![Vec::new(); nodes];
    for &(from, to) in arcs {
        near[from].push(to);
        near[to].push(from);
    }
    let joined = |a: usize, b: usize| near[a].contains(&b);
    let apart = |a: usize, b: usize| a != b && !joined(a, b);
    let mut causes = vec![Vec::new(); nodes];
    let mut open = arcs.to_vec();
    open.retain(|&(from, to)| {
        let collides = arcs.iter().any(|&(other, end)| end == to && apart(other, from));
        let known = rules.required.contains(&(from, to)) || rules.forbidden.contains(&(to, from));
        causes[to].extend((collides || known).then_some(from));
        !(collides || known)
    });
    // Meek's four rules. They are sound, so only the direction that the network has can follow.
    let follows = |causes: &[Vec<usize>], from: usize, to: usize| {
        let beside = |node: &&usize| joined(**node, from);
        causes[from].iter().any(|&cause| apart(cause, to))
            || causes[to].iter().any(|&middle| causes[middle].contains(&from))
            || causes[to].iter().filter(beside).any(|&one| {
                let mut others = causes[to].iter().filter(beside);
                (!causes[from].contains(&one) && others.any(|&other| apart(one, other)))
                    || causes[one].iter().filter(beside).any(|&first| apart(first, to))
            })
    };
    while let Some(place) = open.iter().position(|&(from, to)| follows(&causes, from, to)) {
        let (from, to) = open.remove(place);
        causes[to].push(from);
    }
    open
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::stable::search::places;
    use crate::numeric::pairs;
    use crate::numeric::random::Random;

    fn colliders(arcs: &[Pair]) -> Vec<(usize, Pair)> {
        let joined = |a, b| arcs.contains(&(a, b)) || arcs.contains(&(b, a));
        let all = (0..5).flat_map(|to| pairs(5).map(move |ends| (to, ends)));
        all.filter(|&(to, (a, b))| {
            arcs.contains(&(a, to)) && arcs.contains(&(b, to)) && !joined(a, b)
        })
        .collect()
    }

    #[test]
    fn an_arc_is_undecided_if_some_equivalent_network_reverses_it() {
        let orders = (0..3125).map(|code| [1, 5, 25, 125, 625].map(|unit| code / unit % 5));
        let orders: Vec<_> = orders.filter(|order| (0..5).all(|n| order.contains(&n))).collect();
        for seed in 0..300 {
            let mut random = Random::new(seed, "test", 0);
            let arcs: Vec<Pair> = pairs(5).filter(|_| random.below(3) > 0).collect();
            let required: Vec<Pair> =
                arcs.iter().copied().filter(|_| random.below(6) == 0).collect();
            let mut reversible = Vec::new();
            for order in &orders {
                let at = places(order);
                let turn = |&(a, b): &Pair| if at[a] < at[b] { (a, b) } else { (b, a) };
                let other: Vec<Pair> = arcs.iter().map(turn).collect();
                if required.iter().all(|arc| other.contains(arc))
                    && colliders(&other) == colliders(&arcs)
                {
                    reversible.extend(arcs.iter().filter(|arc| !other.contains(arc)));
                }
            }
            reversible.sort_unstable();
            reversible.dedup();
            let mut found = undecided(5, &arcs, &Rules { required, ..Rules::default() });
            found.sort_unstable();
            assert_eq!(found, reversible, "{arcs:?}");
        }
    }
}
