//! For a host with its own e-graph.

use std::collections::HashMap;

use denest_syntax::measures;
use egg::{
    Analysis, Applier, EGraph, Id, Language, PatternAst, Rewrite, SearchMatches, Searcher, Subst,
    Symbol, Var,
};

use super::{View, fold, placeholder};
use crate::{Expr, Simplifier};

/// How far below a class, and through how many classes, its expression is read.
const MAX_LEVEL: u32 = 64;
const MAX_CLASSES: usize = 2000;

/// A host's egg language, for [`Simplifier::rewrite`].
///
/// ```
#[doc = include_str!("../../examples/egg_host.rs")]
/// ```
pub trait HostLanguage: Language {
    /// What a node means.
    fn view(&self) -> View<Id>;

    /// Adds the node or nodes for a view with `add`, and gives the id of the top one. None if the
    /// language cannot express it.
    fn build(view: View<Id>, add: &mut dyn FnMut(Self) -> Id) -> Option<Id>;
}

impl Simplifier {
    /// A rewrite named `denest` that merges each class that has roots with its simplest form.
    pub fn rewrite<L: HostLanguage, N: Analysis<L>>(&self) -> Rewrite<L, N> {
        let pass = || Pass(self.clone());
        Rewrite::new("denest", pass(), pass()).expect("the applier has no variables")
    }
}

struct Pass(Simplifier);

/// Reads the shortest expression of each class. One that it cannot read stands for itself.
struct Reader<'g, L: Language, N: Analysis<L>> {
    graph: &'g EGraph<L, N>,
    /// None while the class is being read.
    read: HashMap<Id, Option<Expr>>,
}

impl<L: HostLanguage, N: Analysis<L>> Reader<'_, L, N> {
    fn class(&mut self, id: Id, level: u32) -> Expr {
        let (graph, id) = (self.graph, self.graph.find(id));
        if !self.read.contains_key(&id) && level < MAX_LEVEL && self.read.len() < MAX_CLASSES {
            self.read.insert(id, None);
            let nodes = &graph[id].nodes;
            let is_open =
                |node: &&L| node.any(|child| self.read.get(&graph.find(child)) == Some(&None));
            let usable: Vec<&L> = nodes.iter().filter(|node| !is_open(node)).collect();
            let forms = usable.into_iter().filter_map(|node| {
                node.view().into_expr(|child| Ok(self.class(child, level + 1))).ok()?
            });
            let best =
                forms.min_by_key(|form| (has_symbols(form), form.depth(), measures(form).length));
            self.read.insert(id, Some(best.unwrap_or_else(|| placeholder(id.into()))));
        }
        self.read.get(&id).cloned().flatten().unwrap_or_else(|| placeholder(id.into()))
    }
}

/// Looks at the first nodes only, as a form that shares classes can be huge as a tree.
fn has_symbols(form: &Expr) -> bool {
    form.descendants().take(200).any(|part| matches!(part.kind(), crate::Kind::Symbol(_)))
}

impl<L: HostLanguage, N: Analysis<L>> Searcher<L, N> for Pass {
    fn search_eclass_with_limit(
        &self,
        graph: &EGraph<L, N>,
        eclass: Id,
        limit: usize,
    ) -> Option<SearchMatches<'_, L>> {
        let known =
            graph[eclass].nodes.iter().any(|node| !node.is_leaf() && node.view() != View::Opaque);
        (known && limit > 0).then(|| SearchMatches {
            eclass,
            substs: vec![Subst::default()],
            ast: None,
        })
    }

    fn vars(&self) -> Vec<Var> {
        Vec::new()
    }
}

impl<L: HostLanguage, N: Analysis<L>> Applier<L, N> for Pass {
    fn apply_one(
        &self,
        graph: &mut EGraph<L, N>,
        id: Id,
        _: &Subst,
        _: Option<&PatternAst<L>>,
        name: Symbol,
    ) -> Vec<Id> {
        let input = Reader { graph, read: HashMap::new() }.class(id, 0);
        let simplified =
            (measures(&input).roots > 0).then(|| self.0.simplify(&input).ok()).flatten();
        let output = simplified.map(|outcome| outcome.output).filter(|output| *output != input);
        let mut build = |view| L::build(view, &mut |node| graph.add_uncanonical(node));
        let new = output.and_then(|output| fold(&output, &|index| Some(index.into()), &mut build));
        Vec::from_iter(new.filter(|&new| graph.union_trusted(id, new, name)).map(|_| id))
    }
}
