//! Makes rules take turns, so that one which loops cannot starve the others.
//!
//! As in egg's `BackoffScheduler`, a rule that has used its quota waits until the others are done,
//! and then all quotas double. Only firings on nodes that rules have made count, as only those can
//! go on for ever.

use std::collections::BTreeMap;

use egg::Id;

/// The first quota, beside one firing for each node that was given.
const FIRST_QUOTA: u64 = 8;
/// This much work counts as one more firing.
const WORK_PER_FIRING: u64 = 200_000;
/// A rule that has fired this often when a limit ends the run has been growing the graph.
const RUNAWAY: u64 = 50;

#[derive(Default)]
pub struct Turns {
    /// How often the quotas have doubled.
    pub round: usize,
    used: BTreeMap<usize, Usage>,
    /// The rules and nodes that wait for the next round.
    waiting: Vec<(usize, Id)>,
}

#[derive(Default)]
struct Usage {
    firings: u64,
    cost: u64,
}

impl Turns {
    /// Whether a rule must wait before it is tried on a node. If so, the try is kept for later.
    pub fn must_wait(&mut self, rule: usize, node: Id, given_nodes: usize) -> bool {
        let quota = (FIRST_QUOTA + given_nodes as u64) << self.round.min(32);
        let waits = self.used.get(&rule).is_some_and(|usage| usage.cost >= quota);
        if waits {
            self.waiting.push((rule, node));
        }
        waits
    }

    /// Records a firing.
    pub fn charge(&mut self, rule: usize, work: u64) {
        let usage = self.used.entry(rule).or_default();
        usage.firings += 1;
        usage.cost += 1 + work / WORK_PER_FIRING;
    }

    /// Starts a round if any tries wait for one, and gives those.
    pub fn next_round(&mut self) -> Vec<(usize, Id)> {
        self.round += usize::from(!self.waiting.is_empty());
        std::mem::take(&mut self.waiting)
    }

    /// The rule that has cost most, if any has used up a quota.
    pub fn busiest(&self) -> Option<usize> {
        let most = self.used.iter().max_by_key(|(_, usage)| usage.cost);
        most.filter(|_| self.round > 0).map(|(&rule, _)| rule)
    }

    /// The rule that fired most, if it fired suspiciously often.
    pub fn runaway(&self) -> Option<usize> {
        let most = self.used.iter().max_by_key(|(_, usage)| usage.firings);
        most.filter(|(_, usage)| usage.firings >= RUNAWAY).map(|(&rule, _)| rule)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_past_its_quota_waits_for_the_next_round_and_no_other_does() {
        let mut turns = Turns::default();
        let node = Id::from(0);
        (0..FIRST_QUOTA).for_each(|_| turns.charge(1, 0));
        assert!(turns.must_wait(1, node, 0) && !turns.must_wait(2, node, 0));
        assert_eq!(turns.next_round(), [(1, node)]);
        assert!(!turns.must_wait(1, node, 0) && turns.runaway().is_none());
    }
}
