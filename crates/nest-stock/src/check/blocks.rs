//! The check of the parts that are near each other on a sheet with common cuts.

use nest_geom::Segment;

use super::rule::{Contact, Rule};

/// The pairs among `contacts` that are nearer than the spacing without leave. There are `count` parts.
pub(super) fn too_close(rule: &Rule, count: usize, contacts: &[([usize; 2], Contact)]) -> Vec<[usize; 2]> {
    let mut cuts: Vec<Vec<Segment>> = vec![Vec::new(); count];
    let mut partners: Vec<Vec<usize>> = vec![Vec::new(); count];
    for &([first, second], ref contact) in contacts {
        for (part, other) in [(first, second), (second, first)] {
            cuts[part].extend(&contact.cuts);
            partners[part].extend(contact.joins.then_some(other));
        }
    }
    let blocks = blocks(&partners);
    let has_leave = |pair: &[usize; 2], contact: &Contact| {
        let is_excused =
            |side: usize| contact.near[side].iter().all(|near| rule.excuses(near, cuts[pair[side]].iter()));
        blocks[pair[0]] == blocks[pair[1]] && is_excused(0) && is_excused(1)
    };
    let faulty = contacts.iter().filter(|(pair, contact)| contact.is_close() && !has_leave(pair, contact));
    faulty.map(|&(pair, _)| pair).collect()
}

/// For each part, the first of those that it is joined to, directly or through others.
fn blocks(partners: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut blocks = vec![None; partners.len()];
    for first in 0..partners.len() {
        let mut waiting = vec![first];
        while let Some(part) = waiting.pop() {
            if blocks[part].is_none() {
                blocks[part] = Some(first);
                waiting.extend(&partners[part]);
            }
        }
    }
    blocks
}
