//! The rules of one simplifier, in the order in which they are tried.

use std::sync::{Arc, OnceLock};

use denest_algebra::Function;
use denest_syntax::Kind;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::builtins::Builtin;
use super::entry::Outline;
use super::{Head, Needs, Rewrite, Tier};
use crate::error::{Diagnostic, Error, closest};
use crate::rule_file::{Excerpt, Rule, RuleFile, stem};
use crate::run::Op;

/// A rule file that is known to have no faults.
pub struct ShippedFile {
    name: &'static str,
    rules: Vec<Arc<Rewrite>>,
}

impl ShippedFile {
    /// Finds its rules. Each is read when it is first needed.
    pub fn new(name: &'static str, text: &'static str) -> ShippedFile {
        let rules = Excerpt::all(name, text).into_iter().map(Rewrite::shipped);
        ShippedFile { name, rules: rules.map(Arc::new).collect() }
    }
}

/// Compiled rules, cheap to clone.
#[derive(Clone)]
pub struct RuleSet {
    indexed: Arc<Indexed>,
    /// Whether a user gave a file, even an empty one.
    pub(crate) extended: bool,
}

#[derive(Default)]
struct Indexed {
    entries: Vec<Arc<Rewrite>>,
    /// The places of the rules with each head.
    index: FxHashMap<Head, Vec<usize>>,
    /// The places of those whose pattern is a polynomial in a call with each head.
    by_inner_call: FxHashMap<Head, Vec<usize>>,
    /// The places of the user's rules whose pattern has a call with each head, and under
    /// [`Head::Any`] of those whose pattern has none.
    custom_by_call: FxHashMap<Head, Vec<usize>>,
    /// The places of the definitions with each head. They are in no other index.
    definitions: FxHashMap<Head, Vec<usize>>,
    /// The places of those that run once, after the search.
    finishing: Vec<usize>,
    /// Whether one that may act on a plain expression can match where no root or call is written.
    acts_on_any_plain: OnceLock<bool>,
    /// Whether one can match a root.
    acts_on_plain_root: OnceLock<bool>,
    sees_through_functions: bool,
}

impl Indexed {
    fn add(&mut self, place: usize, entry: &Rewrite) {
        let file_under = |index: &mut FxHashMap<Head, Vec<usize>>, heads: &[Head]| {
            heads.iter().for_each(|head| index.entry(head.clone()).or_default().push(place));
        };
        let Outline { tier, is_definition, heads, inner_calls, .. } = &entry.outline;
        if entry.custom {
            let calls = entry.pattern.calls();
            file_under(
                &mut self.custom_by_call,
                if calls.is_empty() { &[Head::Any] } else { &calls },
            );
        }
        if *is_definition {
            return file_under(&mut self.definitions, &heads[..1]);
        }
        file_under(&mut self.by_inner_call, inner_calls);
        file_under(&mut self.index, heads);
        if heads.iter().any(|head| matches!(head, Head::Root(_))) {
            file_under(&mut self.index, &[Head::Surd]);
        }
        if *tier >= Tier::Decision {
            self.finishing.push(place);
        }
    }
}

impl RuleSet {
    /// The rules of all the files, but for those whose name or file stem is in `without`. A
    /// user's rule takes the place of a shipped one of the same name.
    pub fn new(
        shipped: &[&ShippedFile],
        custom: &[RuleFile],
        without: &[String],
    ) -> Result<RuleSet, Error> {
        check_names(without, shipped, custom)?;
        let is_used = |name: &str| without.iter().all(|other| other != name);
        let mut entries = Vec::new();
        let mut faults = Vec::new();
        let mut seen = FxHashMap::<&str, &Rule>::default();
        for file in custom.iter().filter(|file| is_used(file.stem())) {
            faults.extend(file.faults.iter().cloned());
            for rule in file.rules.iter().filter(|rule| is_used(&rule.name)) {
                faults.extend(seen.insert(&rule.name, rule).map(|first| duplicate(rule, first)));
                entries.push(Arc::new(Rewrite::new(rule.clone(), true)));
            }
        }
        if !faults.is_empty() {
            return Err(Error::Rules(faults));
        }
        let own: Vec<Head> = own_functions(custom)
            .iter()
            .filter_map(|name| Function::named(name).map(Head::Function))
            .collect();
        // A clash with a shipped rule is no fault, or a new release could break a user's file.
        let is_kept = |entry: &&Arc<Rewrite>| {
            let Outline { name, heads, .. } = &entry.outline;
            is_used(name) && !seen.contains_key(name.as_str()) && !own.contains(&heads[0])
        };
        let files = shipped.iter().filter(|file| is_used(stem(file.name)));
        entries.extend(files.flat_map(|file| &file.rules).filter(is_kept).cloned());
        Ok(RuleSet { extended: !custom.is_empty(), ..RuleSet::of(entries) })
    }

    /// All the rules of some shipped files.
    pub fn shipped(files: &[&ShippedFile]) -> RuleSet {
        RuleSet::of(files.iter().flat_map(|file| &file.rules).cloned().collect())
    }

    /// A user's rules come first, and then the others by their tier.
    pub(crate) fn of(mut entries: Vec<Arc<Rewrite>>) -> RuleSet {
        entries.sort_by_key(|entry| (!entry.custom).then_some(entry.outline.tier));
        let mut indexed = Indexed::default();
        for (place, entry) in entries.iter().enumerate() {
            indexed.add(place, entry);
        }
        indexed.sees_through_functions = !indexed.definitions.is_empty()
            && entries.iter().any(|entry| entry.outline.needs == Needs::Calls);
        RuleSet { indexed: Arc::new(Indexed { entries, ..indexed }), extended: false }
    }

    /// Whether some rule may act on a plain expression that has such a node.
    pub(crate) fn may_act_on(&self, kind: &Kind) -> bool {
        // A test shows that no shipped rule acts without a call, which spares reading them all.
        let any_with = |is_wanted: fn(&Head) -> bool| {
            let mut own = self.entries().iter().filter(|entry| entry.custom);
            own.any(|entry| entry.outline.heads.iter().any(is_wanted) && entry.may_act_on_plain())
        };
        let need_not_be_written = |head: &Head| {
            !head.is_call() && !matches!(head, Head::Root(_) | Head::Abs | Head::Comparison)
        };
        let acts_on_call = |head: &Head| {
            !self.custom_with_call(head).is_empty()
                || self
                    .with_head(head)
                    .iter()
                    .any(|&place| self.entries()[place].may_act_on_plain())
        };
        let Indexed { acts_on_any_plain, acts_on_plain_root, .. } = &*self.indexed;
        *acts_on_any_plain.get_or_init(|| any_with(need_not_be_written))
            || match kind {
                Kind::Root(..) => *acts_on_plain_root
                    .get_or_init(|| any_with(|head| matches!(head, Head::Root(_)))),
                Kind::Call(..) => {
                    Op::of(kind).is_some_and(|op| Head::of_node(&op).iter().any(acts_on_call))
                }
                _ => false,
            }
    }

    pub(crate) fn entries(&self) -> &[Arc<Rewrite>] {
        &self.indexed.entries
    }

    /// The places of the rules with some head, in order.
    pub(crate) fn with_head(&self, head: &Head) -> &[usize] {
        self.indexed.index.get(head).map_or(&[], Vec::as_slice)
    }

    /// The places of the rules whose pattern may match a node, in order.
    pub(crate) fn for_node(&self, op: &Op) -> impl Iterator<Item = usize> + use<'_> {
        let heads = Head::of_node(op).into_iter().chain([Head::Any]);
        let mut lists: SmallVec<[&[usize]; 8]> = heads.map(|head| self.with_head(&head)).collect();
        // They are merged step by step, as an early rule often settles the node.
        std::iter::from_fn(move || {
            let next = *lists.iter().filter_map(|list| list.first()).min()?;
            for list in &mut lists {
                *list = list.strip_prefix(&[next]).unwrap_or(list);
            }
            Some(next)
        })
    }

    /// The places of the rules whose pattern may hold a call, and be more than it.
    pub(crate) fn holding(&self, op: &Op) -> Vec<usize> {
        let heads = if let Op::Call(_) = op { Head::of_node(op) } else { Default::default() };
        heads
            .iter()
            .filter_map(|head| self.indexed.by_inner_call.get(head))
            .flatten()
            .copied()
            .collect()
    }

    /// The places of the rules that may define a call or a power, in order.
    pub(crate) fn defining(&self, op: &Op) -> Vec<usize> {
        let heads = Head::of_node(op);
        let lists = heads.iter().filter_map(|head| self.indexed.definitions.get(head));
        let mut places: Vec<usize> = lists.flatten().copied().collect();
        places.sort_unstable();
        places
    }

    /// Whether functions are defined, and some rule computes with the definitions.
    pub(crate) fn sees_through_functions(&self) -> bool {
        self.indexed.sees_through_functions
    }

    pub(crate) fn name(&self, place: usize) -> String {
        self.entries()[place].outline.name.clone()
    }

    pub(crate) fn finishing(&self) -> &[usize] {
        &self.indexed.finishing
    }

    /// The places of the user's rules whose pattern has a call with some head. For [`Head::Any`],
    /// those whose pattern has none.
    pub(crate) fn custom_with_call(&self, head: &Head) -> &[usize] {
        self.indexed.custom_by_call.get(head).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn has_custom(&self) -> bool {
        self.entries().first().is_some_and(|entry| entry.custom)
    }

    /// The rules, in the order in which they are tried.
    pub fn iter(&self) -> impl Iterator<Item = &Rule> {
        self.entries().iter().map(|entry| &*entry.rule)
    }
}

/// Fails if a name is that of no rule and of no file.
fn check_names(
    wanted: &[String],
    shipped: &[&ShippedFile],
    custom: &[RuleFile],
) -> Result<(), Error> {
    let names = || {
        let of_shipped = shipped.iter().flat_map(|file| {
            file.rules.iter().map(|entry| entry.outline.name.as_str()).chain([stem(file.name)])
        });
        of_shipped.chain(
            custom
                .iter()
                .flat_map(|file| file.rules.iter().map(|rule| rule.name()).chain([file.stem()])),
        )
    };
    match wanted.iter().find(|name| names().all(|known| known != *name)) {
        Some(name) => Err(Error::UnknownRule {
            name: name.clone(),
            suggestion: closest(name, names()).map(String::from),
        }),
        None => Ok(()),
    }
}

/// The functions that files of version 1 use as their own, though later shipped rules give them a
/// meaning.
pub fn own_functions(files: &[RuleFile]) -> Vec<String> {
    let mut names = Vec::new();
    for rule in files.iter().flat_map(|file| &file.rules).filter(|rule| rule.version == 1) {
        let is_matched = |name: &str| {
            rule.pattern
                .descendants()
                .any(|x| matches!(x.kind(), Kind::Call(own, _) if own == name))
        };
        let is_own = |name: &&str| {
            Function::named(name).is_some_and(Function::may_be_redefined)
                && (Builtin::named(name, 1).is_none() || is_matched(name))
        };
        names.extend(rule.functions().filter(is_own).map(String::from));
    }
    names.sort_unstable();
    names.dedup();
    names
}

/// The fault of a rule whose name another file has used.
fn duplicate(rule: &Rule, first: &Rule) -> Diagnostic {
    let Rule { name, file, line, .. } = rule;
    Diagnostic {
        file: file.clone(),
        line: *line,
        text: format!("rule {name}"),
        span: "rule ".len().."rule ".len() + name.len(),
        message: format!("there are two rules named `{name}`"),
        hint: Some(format!("the first is in {}, on line {}", first.file, first.line)),
    }
}
