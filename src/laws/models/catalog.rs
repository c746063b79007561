//! The laws of a model, each beside its statement.
//!
//! In the statements `X` and `Y` are carriers, except where `fold` is applied to them. In their
//! code `t` and `u` are the terms of which `X` and `Y` are the folds.

use std::cell::OnceCell;
use std::rc::Rc;

use nomina_traits::__private::{Folded, Node};
use quickcheck::Gen;

use super::stage::{Carrier, Description, Operators, Shape, Stage};
use crate::laws::engine::{Law, Stop, Verdict};
use crate::laws::theory::{Scene, Term, Var};

/// How many terms are searched for a constructor of some shape, before it is taken not to exist.
const SEARCH: u64 = 300;

type Row = (&'static str, Shape, Check, &'static str);
type Check = fn(&mut Stage<'_, '_, '_>) -> Verdict;
type Applies = fn(&Operators) -> bool;

#[rustfmt::skip]
const TABLES: [(Applies, &[Row]); 3] = [
    (|_| true, &[
        ("fresh_var", Shape::Var, fresh, "y ≠ x ⟹ y # VAR x"),
        ("fresh_op", Shape::Op, fresh, "y # each X ⟹ y # OP X…"),
        ("fresh_abs", Shape::Abs, fresh, "y = x or y # X ⟹ y # ABS x X"),
        ("fold_abs", Shape::Abs, fold_abs, "fold (Abs x X) = ABS x (fold X)"),
        ("fold_fresh", Shape::Any, fold_fresh, "y # X ⟹ y # fold X"),
    ]),
    (|operators| operators.subst.is_some(), &[
        ("subst_var", Shape::Var, subst, "(VAR x)[Y/y] is Y if x = y, else VAR x"),
        ("subst_op", Shape::Op, subst, "(OP X…)[Y/y] = OP X[Y/y]…"),
        ("subst_abs", Shape::Abs, subst, "x ≠ y, x # Y ⟹ (ABS x X)[Y/y] = ABS x X[Y/y]"),
        ("abs_rename", Shape::Abs, abs_rename, "y # X ⟹ ABS x X = ABS y X[VAR y/x]"),
        ("abs_equal_subst", Shape::Abs, abs_equal_subst,
         "for y ∉ {x, x'} fresh for X and X': X[VAR y/x] = X'[VAR y/x'] ⟹ ABS x X = ABS x' X'"),
        ("fold_subst", Shape::Any, fold_subst, "(fold X)[fold Y/y] = fold X[Y/y]"),
    ]),
    (|operators| operators.swap.is_some(), &[
        ("swap_var", Shape::Var, swap, "(VAR x)[a∧b] = VAR x[a∧b]"),
        ("swap_op", Shape::Op, swap, "(OP X…)[a∧b] = OP X[a∧b]…"),
        ("swap_abs", Shape::Abs, swap, "(ABS x X)[a∧b] = ABS x[a∧b] X[a∧b]"),
        ("abs_equal", Shape::Abs, abs_equal,
         "for y ∉ {x, x'} fresh for X and X': X[y∧x] = X'[y∧x'] ⟹ ABS x X = ABS x' X'"),
        ("fold_swap", Shape::Any, fold_swap, "(fold X)[a∧b] = fold X[a∧b]"),
    ]),
];

pub(super) fn laws(model: &Rc<Description>) -> Vec<Law> {
    let mut laws = Vec::new();
    for (applies, rows) in TABLES {
        for (&subject, _) in (model.operators.iter()).filter(|(_, operators)| applies(operators)) {
            laws.extend(rows.iter().map(|&row| law(model.clone(), row, subject)));
        }
    }
    laws.extend((0..model.functions.len()).map(|position| fold_unique(model.clone(), position)));
    laws
}

fn law(model: Rc<Description>, row: Row, (kind, sort): (usize, usize)) -> Law {
    let ((name, shape, check, statement), exists) = (row, OnceCell::new());
    Law::new(name, statement).on(model.listing.subject(kind, sort), move |case| {
        let (model, theory) = (&*model, &model.listing.theory);
        let has_shape = |seed| {
            let g = &mut Gen::from_size_and_seed(1 + seed as usize % 8, seed);
            let mut terms = theory.kinds[kind].terms.iter();
            terms.any(|terms| model.has_shape(&terms.random(g), shape, sort))
        };
        if !exists.get_or_init(|| (0..SEARCH).any(has_shape)) {
            return Err(Stop::Lacks(
                "no term that was folded has such a constructor".into(),
            ));
        }
        let scene = Scene::new(theory, case, kind);
        check(&mut Stage {
            model,
            scene,
            sort,
            shape,
        })
    })
}

fn fold_unique(model: Rc<Description>, position: usize) -> Law {
    let kind = model.functions[position].0;
    let subject = model.listing.theory.kinds[kind].label.clone();
    Law::new("fold_unique", "function X = fold X").on(subject, move |case| {
        let t = Scene::new(&model.listing.theory, case, kind).body("X")?;
        let folded = model.node(&t.value, &[], Vec::new())?.whole;
        model.agree(&model.functions[position].1(&folded), &folded)
    })
}

fn is_fresh(model: &Description, y: Var, folded: &Folded) -> Verdict {
    match model.is_fresh(y, folded) {
        true => Ok(()),
        false => Err(Stop::broken([("not fresh", &y)])),
    }
}

/// Asserts an equation whose left side an operator gave, which its subject has.
fn same(model: &Description, left: Option<Carrier>, right: &Folded) -> Verdict {
    model.agree(&left.expect("a law has its operator"), right)
}

fn fresh(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (model, (_, node, x)) = (s.model, s.constructor()?);
    let avoids = |y: Var| node.inputs.iter().all(|input| model.avoids(y, input));
    let y = s.name_where("y", |y| {
        Some(y) == x || !node.own.contains(y.name) && avoids(y)
    })?;
    is_fresh(model, y, &node.whole)
}

fn subst(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (model, (t, node, x)) = (s.model, s.constructor()?);
    let (y, u) = (
        s.name_where("y", |y| Some(y) != x)?,
        s.scene.value("Y", s.sort)?,
    );
    let value = s.fold(&u)?;
    if x.is_some_and(|x| !model.avoids(x, &value)) {
        return Err(Stop::Unmet);
    }
    let left = model.subst(&node.whole, y, &value);
    if node.variable == Some(y.name) {
        return same(model, left, &value);
    }
    let change = |_, input: &Folded| model.subst(input, y, &value);
    same(
        model,
        left,
        &s.rebuild(&t.subst(y, &u)?, &node.binders, &node, change)?
            .whole,
    )
}

fn swap(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (model, (t, node, _)) = (s.model, s.constructor()?);
    let (a, b) = (s.name("a")?, s.name("b")?);
    let change = |_, input: &Folded| model.swap(input, a, b);
    let right = s.rebuild(&t.swap(a, b)?, &swapped(&node, a, b), &node, change)?;
    same(model, model.swap(&node.whole, a, b), &right.whole)
}

fn swapped(node: &Node, a: Var, b: Var) -> Vec<crate::AnyName> {
    let swap = |&name| Var { name, ..a }.swap(a, b).name;
    node.binders.iter().map(swap).collect()
}

fn fold_abs(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (t, node, _) = s.constructor()?;
    s.model.agree(&s.fold(&t)?.carrier, &node.whole)
}

fn fold_fresh(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let t = s.scene.body("X")?;
    let y = s.scene.name_where("y", s.sort, |y| t.avoids(y))?;
    is_fresh(s.model, y, &s.fold(&t)?)
}

fn fold_subst(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (t, y, u) = (
        s.scene.body("X")?,
        s.name("y")?,
        s.scene.value("Y", s.sort)?,
    );
    let left = s.model.subst(&s.fold(&t)?, y, &s.fold(&u)?);
    same(s.model, left, &s.fold(&t.subst(y, &u)?)?)
}

fn fold_swap(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let (t, a, b) = (s.scene.body("X")?, s.name("a")?, s.name("b")?);
    same(
        s.model,
        s.model.swap(&s.fold(&t)?, a, b),
        &s.fold(&t.swap(a, b)?)?,
    )
}

/// The theory's `ABS x X`, with a `y` that is fresh for `X`.
///
/// The inputs that hold `x` are certainly in its scope, so they are the `X`. The others are left
/// as they are, which is right in or out of scope because their terms lack `y`.
struct Abstraction<'t> {
    t: Term<'t>,
    node: Node,
    x: Var,
    y: Var,
}

/// What becomes of a body when its binder goes from the first name to the second.
type Rename = fn(&Stage<'_, '_, '_>, &Folded, Var, Var) -> Option<Carrier>;

const BY_SWAP: Rename = |s, body, from, to| s.model.swap(body, to, from);
const BY_SUBST: Rename = |s, body, from, to| {
    let variable = s.scene.var(to).and_then(|variable| s.fold(&variable));
    s.model.subst(body, from, &variable.ok()?)
};

impl<'t> Abstraction<'t> {
    fn draw(s: &mut Stage<'t, '_, '_>) -> Verdict<Self> {
        let (model, (t, node, x)) = (s.model, s.constructor()?);
        let x = x.ok_or(Stop::Unmet)?;
        let avoids = |y: Var, input: &Folded| match input.free.contains(x.name) {
            true => model.avoids(y, input),
            false => !input.free.contains(y.name),
        };
        let y = s.name_where("y", |y| {
            y != x && !node.own.contains(y.name) && node.inputs.iter().all(|input| avoids(y, input))
        })?;
        Ok(Abstraction { t, node, x, y })
    }

    fn is_body(&self, position: usize) -> bool {
        self.node.inputs[position].free.contains(self.x.name)
    }

    /// `node`, which binds `from`, made to bind `to`.
    fn rebind(
        &self,
        s: &Stage<'_, '_, '_>,
        node: &Node,
        by: Rename,
        [from, to]: [Var; 2],
    ) -> Verdict<Node> {
        let change = |i, input: &Folded| self.is_body(i).then(|| by(s, input, from, to))?;
        s.rebuild(&self.t, &swapped(node, from, to), node, change)
    }

    /// Asserts that this abstraction equals `other`, which binds `z`, if their bodies agree at `y`.
    fn equals(&self, s: &Stage<'_, '_, '_>, other: &Node, z: Var, by: Rename) -> Verdict {
        let left = self.rebind(s, &self.node, by, [self.x, self.y])?;
        let right = self.rebind(s, other, by, [z, self.y])?;
        let is_met = |i: usize| {
            s.model.avoids(self.y, &other.inputs[i])
                && (s.model.agree(&left.inputs[i].carrier, &right.inputs[i])).is_ok()
        };
        match (0..other.inputs.len()).all(is_met) {
            true => s.model.agree(&self.node.whole.carrier, &other.whole),
            false => Err(Stop::Unmet),
        }
    }

    fn another_binder(&self, s: &mut Stage<'_, '_, '_>) -> Verdict<Var> {
        let free = &self.node.whole.free;
        s.name_where("x'", |z| {
            z != self.x && z != self.y && !free.contains(z.name)
        })
    }
}

fn abs_rename(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let abs = Abstraction::draw(s)?;
    let renamed = abs.rebind(s, &abs.node, BY_SUBST, [abs.x, abs.y])?;
    s.model.agree(&abs.node.whole.carrier, &renamed.whole)
}

/// `X'` is `X[VAR x'/x]`.
fn abs_equal_subst(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let abs = Abstraction::draw(s)?;
    let z = abs.another_binder(s)?;
    abs.equals(
        s,
        &abs.rebind(s, &abs.node, BY_SUBST, [abs.x, z])?,
        z,
        BY_SUBST,
    )
}

/// `X'` is `X[y∧x][y∧x']`.
fn abs_equal(s: &mut Stage<'_, '_, '_>) -> Verdict {
    let abs = Abstraction::draw(s)?;
    let z = abs.another_binder(s)?;
    let at_y = abs.rebind(s, &abs.node, BY_SWAP, [abs.x, abs.y])?;
    abs.equals(s, &abs.rebind(s, &at_y, BY_SWAP, [abs.y, z])?, z, BY_SWAP)
}
