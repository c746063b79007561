//! From the `tptp` crate's trees to sorts and declarations.

use tptp::common::UntypedAtom;
use tptp::tfx::{AtomTyping, AtomicType, NonAtomicType, TopLevelType, UnitaryType, Variable};

use super::check::Checker;
use crate::fol::problem::Dialect;
use crate::fol::{Error, Sort};

pub(super) const POLYMORPHISM: &str = "polymorphism (TF1)";

impl<'a> Checker<'a> {
    pub fn typing(&mut self, tree: &'a AtomTyping<'a>) -> Result<(), Error> {
        let (atom, written) = match tree {
            AtomTyping::Parenthesised(inner) => return self.typing(inner),
            AtomTyping::Typing(atom, written) => (atom, written),
        };
        self.problem.dialect = Dialect::Tff;
        let name = match atom {
            UntypedAtom::Constant(it) => self.entry.word(&it.0.0),
            UntypedAtom::System(it) => self.entry.widened(it.0.0.0.0.0, 2, 0),
        };
        let mut arguments = Vec::new();
        let result = match written {
            TopLevelType::Atomic(result) => result,
            TopLevelType::NonAtomic(mapping) => self.mapping(mapping, &mut arguments)?,
        };
        match self.type_name(result)? {
            "$tType" if arguments.is_empty() => {
                self.problem.signature.add_sort(name);
                Ok(())
            }
            "$o" | "$oType" => self.declare(name, arguments, None),
            sort => self.declare(name, arguments, Some(self.sort(sort)?)),
        }
    }

    /// Gives the type of the result, and adds the sorts of the arguments to `arguments`.
    fn mapping(
        &self,
        tree: &'a NonAtomicType<'a>,
        arguments: &mut Vec<Sort>,
    ) -> Result<&'a AtomicType<'a>, Error> {
        match tree {
            NonAtomicType::Parenthesised(inner) => self.mapping(inner, arguments),
            NonAtomicType::Quantified(it) => {
                Err(self.unsupported(spelling(&it.bound.0[0]), POLYMORPHISM))
            }
            NonAtomicType::Mapping(it) => self.product(&it.domain, arguments).map(|()| &it.range),
        }
    }

    fn product(&self, tree: &'a UnitaryType<'a>, sorts: &mut Vec<Sort>) -> Result<(), Error> {
        match tree {
            UnitaryType::Atomic(it) => self.atomic_sort(it).map(|sort| sorts.push(sort)),
            UnitaryType::Product(it) => it.0.iter().try_for_each(|it| self.product(it, sorts)),
        }
    }

    pub fn atomic_sort(&self, tree: &'a AtomicType<'a>) -> Result<Sort, Error> {
        self.sort(self.type_name(tree)?)
    }

    fn type_name(&self, tree: &'a AtomicType<'a>) -> Result<&'a str, Error> {
        match tree {
            AtomicType::Constant(it) => Ok(self.entry.word(&it.0.0)),
            AtomicType::Defined(it) => Ok(self.entry.widened(it.0.0.0.0, 1, 0)),
            AtomicType::Variable(it) => Err(self.unsupported(it.0.0, POLYMORPHISM)),
            AtomicType::Function(it, _) => {
                Err(self.unsupported(self.entry.word(&it.0), POLYMORPHISM))
            }
        }
    }
}

pub fn spelling<'a>(variable: &Variable<'a>) -> &'a str {
    match variable {
        Variable::Typed(it) => it.variable.0.0,
        Variable::Untyped(it) => it.0.0,
    }
}
