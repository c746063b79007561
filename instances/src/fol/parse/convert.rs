//! From the `tptp` crate's trees to formulas.

use nomina::Abs;
use tptp::common::{DefinedTerm, NonassocConnective, Number};
use tptp::fof::Quantifier;
use tptp::tfx::{self, *};
use tptp::top::Annotated;

use super::check::{Checker, Sorted};
use super::typing::spelling;
use crate::fol::problem::Dialect;
use crate::fol::{Error, Formula, Role, Sort, Statement};

/// A node of the crate's tree, less the wrappers that only tell where it may stand.
#[derive(Clone, Copy)]
enum Node<'a> {
    Variable(&'a str),
    Literal(&'a DefinedTerm<'a>),
    Atomic(&'a AtomicFormula<'a>),
    Equation(bool, &'a UnitaryTerm<'a>, &'a UnitaryTerm<'a>),
    Not(&'a PreunitFormula<'a>),
    Binary(&'a BinaryFormula<'a>),
    Quantified(&'a QuantifiedFormula<'a>),
}

impl<'a> Node<'a> {
    fn logic(tree: &'a LogicFormula<'a>) -> Self {
        match tree {
            LogicFormula::Unary(it) => Self::unary(it),
            LogicFormula::Unitary(it) => Self::unitary(it),
            LogicFormula::Binary(it) => Self::Binary(it),
            LogicFormula::DefinedInfix(it) => Self::Equation(true, &it.left, &it.right),
        }
    }

    fn unit(tree: &'a UnitFormula<'a>) -> Self {
        match tree {
            UnitFormula::Unary(it) => Self::unary(it),
            UnitFormula::Unitary(it) => Self::unitary(it),
            UnitFormula::DefinedInfix(it) => Self::Equation(true, &it.left, &it.right),
        }
    }

    fn preunit(tree: &'a PreunitFormula<'a>) -> Self {
        match tree {
            PreunitFormula::Unitary(it) => Self::unitary(it),
            PreunitFormula::Prefix(it) => Self::Not(&it.formula),
        }
    }

    fn unary(tree: &'a UnaryFormula<'a>) -> Self {
        match tree {
            UnaryFormula::Prefix(it) => Self::Not(&it.formula),
            UnaryFormula::Infix(it) => Self::Equation(false, &it.left, &it.right),
        }
    }

    fn unitary(tree: &'a UnitaryFormula<'a>) -> Self {
        match tree {
            UnitaryFormula::Quantified(it) => Self::Quantified(it),
            UnitaryFormula::Atomic(it) => Self::Atomic(it),
            UnitaryFormula::Variable(it) => Self::Variable(it.0.0),
            UnitaryFormula::Logic(it) => Self::logic(it),
        }
    }

    fn side(tree: &'a UnitaryTerm<'a>) -> Self {
        match tree {
            UnitaryTerm::Atomic(it) => Self::Atomic(it),
            UnitaryTerm::Defined(it) => Self::Literal(it),
            UnitaryTerm::Variable(it) => Self::Variable(it.0.0),
            UnitaryTerm::Logic(it) => Self::logic(it),
        }
    }

    fn argument(tree: &'a tfx::Term<'a>) -> Self {
        match tree {
            tfx::Term::Logic(it) => Self::logic(it),
            tfx::Term::Defined(it) => Self::Literal(it),
        }
    }
}

impl<'a> Checker<'a> {
    pub fn statement(&mut self, tree: &'a Annotated<'a, LogicFormula<'a>>) -> Result<(), Error> {
        let role = match tree.role.0.0 {
            "axiom" | "definition" | "assumption" | "lemma" | "theorem" | "corollary" | "plain"
            | "unknown" | "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates" => {
                Role::Axiom
            }
            "hypothesis" => Role::Hypothesis,
            "conjecture" | "question" => Role::Conjecture,
            "negated_conjecture" => Role::NegatedConjecture,
            other => {
                let message = format!(
                    "expected a role such as axiom, hypothesis or conjecture, found `{other}`"
                );
                return Err(self.error(other, message).into());
            }
        };
        let dialect = self.entry.dialect.unwrap_or_default();
        self.problem.dialect = self.problem.dialect.max(dialect);
        let name = self.entry.name(&tree.name);
        let mut formula = self.formula(Node::logic(&tree.formula))?;
        if dialect == Dialect::Cnf && !is_clause(&formula) {
            let error = self.error(name, "expected a clause: literals joined by `|`");
            return Err(error
                .with_note("other formulas are written with fof")
                .into());
        }
        for variable in self.implicit.drain(..).rev() {
            formula = Formula::Forall(Sort::individual(), Abs::new(variable, formula));
        }
        self.problem.statements.push(Statement {
            name: name.into(),
            role,
            formula,
        });
        Ok(())
    }

    fn formula(&mut self, node: Node<'a>) -> Result<Formula, Error> {
        match node {
            Node::Variable(_) | Node::Literal(_) => Err(self
                .error(self.first_token(node), "expected a formula, found a term")
                .into()),
            Node::Atomic(atomic) => {
                let (head, arguments) = self.applied(atomic)?;
                self.atom(head, arguments)
            }
            Node::Equation(equal, left, right) => {
                let (left, right) = (self.term(Node::side(left))?, self.term(Node::side(right))?);
                let positive = equal != self.entry.is_negated(left.token);
                self.equation(left, right)
                    .map(|it| if positive { it } else { not(it) })
            }
            Node::Not(negated) => self.formula(Node::preunit(negated)).map(not),
            Node::Binary(binary) => self.binary(binary),
            Node::Quantified(quantified) => self.quantified(quantified),
        }
    }

    fn binary(&mut self, tree: &'a BinaryFormula<'a>) -> Result<Formula, Error> {
        let mut part = |tree| self.formula(Node::unit(tree));
        let mut parts = |trees: &'a [_]| trees.iter().map(&mut part).collect::<Result<Vec<_>, _>>();
        Ok(match tree {
            BinaryFormula::Assoc(BinaryAssoc::And(it)) => Formula::And(parts(&it.0)?.into()),
            BinaryFormula::Assoc(BinaryAssoc::Or(it)) => Formula::Or(parts(&it.0)?.into()),
            BinaryFormula::Nonassoc(it) => {
                let (a, b) = (part(&it.left)?, part(&it.right)?);
                match it.op {
                    NonassocConnective::LRImplies => Formula::Implies(a.into(), b.into()),
                    NonassocConnective::RLImplies => Formula::Implies(b.into(), a.into()),
                    NonassocConnective::Equivalent => Formula::Iff(a.into(), b.into()),
                    NonassocConnective::NotEquivalent => not(Formula::Iff(a.into(), b.into())),
                    NonassocConnective::NotOr => not(Formula::Or(vec![a, b].into())),
                    NonassocConnective::NotAnd => not(Formula::And(vec![a, b].into())),
                }
            }
        })
    }

    fn quantified(&mut self, tree: &'a QuantifiedFormula<'a>) -> Result<Formula, Error> {
        let mut bound = Vec::new();
        for variable in &tree.bound.0 {
            let token = spelling(variable);
            let sort = match variable {
                Variable::Untyped(_) => Sort::individual(),
                Variable::Typed(it) if self.entry.dialect == Some(Dialect::Tff) => {
                    self.atomic_sort(&it.typ)?
                }
                Variable::Typed(_) => {
                    return Err(self
                        .error(token, "a variable has a sort only in tff")
                        .into());
                }
            };
            bound.push((token, self.bind(token, sort.clone()), sort));
        }
        let quantifier = match tree.quantifier {
            Quantifier::Forall => Formula::Forall,
            Quantifier::Exists => Formula::Exists,
        };
        let body = self.formula(Node::unit(&tree.formula))?;
        Ok(bound.into_iter().rfold(body, |body, (token, name, sort)| {
            self.unbind(token);
            quantifier(sort, Abs::new(name, body))
        }))
    }

    fn term(&mut self, node: Node<'a>) -> Result<Sorted<'a>, Error> {
        match node {
            Node::Variable(token) => self.variable(token),
            Node::Literal(DefinedTerm::Number(_)) => self.number(self.first_token(node)),
            Node::Literal(DefinedTerm::Distinct(_)) => {
                self.application(self.first_token(node), Vec::new())
            }
            Node::Atomic(atomic) => {
                let (head, arguments) = self.applied(atomic)?;
                self.application(head, arguments)
            }
            _ => Err(self.unsupported(
                self.first_token(node),
                "a formula in the place of a term (TFX)",
            )),
        }
    }

    fn applied(
        &mut self,
        tree: &'a AtomicFormula<'a>,
    ) -> Result<(&'a str, Vec<Sorted<'a>>), Error> {
        let (head, arguments) = self.split(tree);
        let arguments = arguments
            .iter()
            .map(|argument| self.term(Node::argument(argument)));
        Ok((head, arguments.collect::<Result<_, _>>()?))
    }

    fn split(&self, tree: &'a AtomicFormula<'a>) -> (&'a str, &'a [tfx::Term<'a>]) {
        let entry = self.entry;
        match tree {
            AtomicFormula::Plain(PlainAtomic::Constant(c)) => (entry.word(&c.0.0), &[]),
            AtomicFormula::Plain(PlainAtomic::Function(f, it)) => (entry.word(&f.0), &it.0),
            AtomicFormula::Defined(DefinedAtomic(DefinedPlain::Constant(c))) => {
                (entry.widened(c.0.0.0.0.0, 1, 0), &[])
            }
            AtomicFormula::Defined(DefinedAtomic(DefinedPlain::Function(f, it))) => {
                (entry.widened(f.0.0.0.0, 1, 0), &it.0)
            }
            AtomicFormula::System(SystemAtomic::Constant(c)) => {
                (entry.widened(c.0.0.0.0.0, 2, 0), &[])
            }
            AtomicFormula::System(SystemAtomic::Function(f, it)) => {
                (entry.widened(f.0.0.0.0, 2, 0), &it.0)
            }
        }
    }

    /// The first token of which the crate keeps the place.
    fn first_token(&self, node: Node<'a>) -> &'a str {
        match node {
            Node::Variable(token) => token,
            Node::Literal(DefinedTerm::Distinct(it)) => self.entry.widened(it.0, 1, 1),
            Node::Literal(DefinedTerm::Number(Number::Integer(it))) => it.0,
            Node::Literal(DefinedTerm::Number(Number::Rational(it))) => it.0,
            Node::Literal(DefinedTerm::Number(Number::Real(it))) => it.0,
            Node::Atomic(it) => self.split(it).0,
            Node::Equation(_, left, _) => self.first_token(Node::side(left)),
            Node::Not(it) => self.first_token(Node::preunit(it)),
            Node::Binary(BinaryFormula::Nonassoc(it)) => self.first_token(Node::unit(&it.left)),
            Node::Binary(BinaryFormula::Assoc(
                BinaryAssoc::And(AndFormula(parts)) | BinaryAssoc::Or(OrFormula(parts)),
            )) => self.first_token(Node::unit(&parts[0])),
            Node::Quantified(it) => spelling(&it.bound.0[0]),
        }
    }
}

fn not(formula: Formula) -> Formula {
    Formula::Not(formula.into())
}

fn is_clause(formula: &Formula) -> bool {
    let is_atom = |it: &Formula| {
        matches!(
            it,
            Formula::Truth(_) | Formula::Atom(..) | Formula::Equal(..)
        )
    };
    match formula {
        Formula::Or(parts) => parts.iter().all(is_clause),
        Formula::Not(negated) => is_atom(negated),
        atom => is_atom(atom),
    }
}
