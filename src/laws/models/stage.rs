//! A model with its types erased, and one case of one of its laws.

use std::any::Any;
use std::collections::BTreeMap;

use nomina_traits::__private::{Folded, Given, Node};

use crate::AnyName;
use crate::laws::engine::{Stop, Verdict};
use crate::laws::theory::{Erased, Listing, Scene, Term, Var};

pub(super) type Carrier = Box<dyn Any>;
type Probe = Box<dyn Fn(&Erased, &[AnyName], Given) -> Option<Node>>;
type Function = Box<dyn Fn(&Folded) -> Carrier>;
type IsFresh = Box<dyn Fn(AnyName, &Folded) -> bool>;
type Subst = Box<dyn Fn(&Folded, AnyName, &Folded) -> Carrier>;
type Swap = Box<dyn Fn(&Folded, AnyName, AnyName) -> Carrier>;

pub(super) struct Description {
    pub(super) listing: Listing,
    /// By kind.
    pub(super) carriers: BTreeMap<usize, Carriers>,
    /// By kind and sort.
    pub(super) operators: BTreeMap<(usize, usize), Operators>,
    /// Those that are said to be the fold, each with its kind.
    pub(super) functions: Vec<(usize, Function)>,
    /// Whether the form is full recursion.
    sees_terms: bool,
}

pub(super) struct Carriers {
    pub(super) probe: Probe,
    pub(super) agree: fn(&dyn Any, &dyn Any) -> Verdict,
}

#[derive(Default)]
pub(super) struct Operators {
    pub(super) is_fresh: Option<IsFresh>,
    pub(super) subst: Option<Subst>,
    pub(super) swap: Option<Swap>,
}

/// The constructors that a law is about.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Any,
    Var,
    /// Those that bind nothing.
    Op,
    /// Those that bind a name of the sort in hand.
    Abs,
}

impl Description {
    pub(super) fn new(sees_terms: bool) -> Self {
        Description {
            listing: Listing::default(),
            carriers: BTreeMap::new(),
            operators: BTreeMap::new(),
            functions: Vec::new(),
            sees_terms,
        }
    }

    /// The outermost constructor of a term. If the model fails, the premise is not met.
    pub(super) fn node(&self, term: &Erased, binders: &[AnyName], given: Given) -> Verdict<Node> {
        let kind = self.listing.kind_of((&**term as &dyn Any).type_id());
        let carriers = &self.carriers[&kind.expect("terms are drawn of listed kinds")];
        (carriers.probe)(term, binders, given).ok_or(Stop::Unmet)
    }

    pub(super) fn has_shape(&self, term: &Erased, shape: Shape, sort: usize) -> bool {
        let has_shape = |node: Node| match shape {
            Shape::Any => true,
            Shape::Var => node.variable.is_some(),
            Shape::Op => node.variable.is_none() && node.binders.is_empty(),
            Shape::Abs => self.binder_of(&node, sort).is_some(),
        };
        self.node(term, &[], Vec::new()).is_ok_and(has_shape)
    }

    /// The position of the last binder of `sort`.
    fn binder_of(&self, node: &Node, sort: usize) -> Option<usize> {
        let owns = &self.listing.theory.sorts[sort].owns;
        node.binders.iter().rposition(|&binder| owns(binder))
    }

    fn kind_of(&self, folded: &Folded) -> Option<usize> {
        self.listing.kind_of((*folded.term).type_id())
    }

    /// Asserts that `carrier` is that of `folded`. A sort that is not listed is not compared.
    pub(super) fn agree(&self, carrier: &Carrier, folded: &Folded) -> Verdict {
        let carriers = self.kind_of(folded).map(|kind| &self.carriers[&kind]);
        carriers.map_or(Ok(()), |of| (of.agree)(&**carrier, &*folded.carrier))
    }
}

/// One case, for names of one sort.
///
/// An input may be of a sort for which no operators were listed. There the operators give `None`,
/// and the same operator on the term stands in.
pub(super) struct Stage<'t, 'c, 'm> {
    pub(super) model: &'t Description,
    pub(super) scene: Scene<'t, 'c, 'm>,
    pub(super) sort: usize,
    pub(super) shape: Shape,
}

impl<'t> Stage<'t, '_, '_> {
    /// A term of the law's shape, and its constructor. One that binds the sort in hand binds a
    /// drawn name, which is returned too, since the usual names are those that get captured.
    pub(super) fn constructor(&mut self) -> Verdict<(Term<'t>, Node, Option<Var>)> {
        let (model, shape, sort) = (self.model, self.shape, self.sort);
        let t = (self.scene).body_where("X", |t| model.has_shape(t, shape, sort))?;
        let mut node = model.node(&t.value, &[], Vec::new())?;
        let Some(position) = model.binder_of(&node, sort) else {
            return Ok((t, node, None));
        };
        let x = self.name_where("x", |x| !node.whole.free.contains(x.name))?;
        node.binders[position] = x.name;
        let node = model.node(&t.value, &node.binders, Vec::new())?;
        Ok((t, node, Some(x)))
    }

    pub(super) fn name(&mut self, label: &'static str) -> Verdict<Var> {
        self.scene.name(label, self.sort)
    }

    pub(super) fn name_where(
        &mut self,
        label: &'static str,
        premise: impl Fn(Var) -> bool,
    ) -> Verdict<Var> {
        (self.scene).name_where(label, self.sort, |name| Ok(premise(name)))
    }

    pub(super) fn fold(&self, t: &Term<'_>) -> Verdict<Folded> {
        Ok(self.model.node(&t.value, &[], Vec::new())?.whole)
    }

    /// The constructor of `t` with these binders, applied to what `change` makes of the inputs of
    /// `node`, which it is given with their positions.
    pub(super) fn rebuild(
        &self,
        t: &Term<'_>,
        binders: &[AnyName],
        node: &Node,
        change: impl Fn(usize, &Folded) -> Option<Carrier>,
    ) -> Verdict<Node> {
        let changed = || (node.inputs.iter().enumerate()).map(|(i, input)| change(i, input));
        let mut rebuilt = self.model.node(&t.value, binders, changed().collect())?;
        for (input, carrier) in rebuilt.inputs.iter_mut().zip(changed()) {
            if let Some(carrier) = carrier {
                input.carrier = carrier;
            }
        }
        Ok(rebuilt)
    }
}

/// The model's operators.
impl Description {
    fn operators(&self, folded: &Folded, x: Var) -> Option<&Operators> {
        self.operators.get(&(self.kind_of(folded)?, x.sort))
    }

    pub(super) fn is_fresh(&self, x: Var, folded: &Folded) -> bool {
        match self.operators(folded, x).and_then(|o| o.is_fresh.as_ref()) {
            Some(is_fresh) => is_fresh(x.name, folded),
            None => !folded.free.contains(x.name),
        }
    }

    /// Freshness as a premise, which in full recursion is also about the term.
    pub(super) fn avoids(&self, x: Var, folded: &Folded) -> bool {
        self.is_fresh(x, folded) && !(self.sees_terms && folded.free.contains(x.name))
    }

    pub(super) fn subst(&self, folded: &Folded, y: Var, value: &Folded) -> Option<Carrier> {
        Some(self.operators(folded, y)?.subst.as_ref()?(
            folded, y.name, value,
        ))
    }

    pub(super) fn swap(&self, folded: &Folded, a: Var, b: Var) -> Option<Carrier> {
        Some(self.operators(folded, a)?.swap.as_ref()?(
            folded, a.name, b.name,
        ))
    }
}
