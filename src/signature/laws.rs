//! The law suites, on the terms of a signature.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Abstraction, Enumeration, Error, Term, Var};
use crate::laws::engine::{Supply, below};
use crate::laws::theory::{self, Erased, Kind, Sort, Theory, erase, erase_all, named, typed};
use crate::laws::{Gen, Suite, catalog};
use crate::{AnyName, BigUint, subterms};

/// In an exhaustive run, what is put for a variable has at most this size.
const VALUE_SIZE: usize = 1;

impl Enumeration {
    /// The laws of the operators and constructors, on random terms of at most this size. It needs
    /// the feature `laws`.
    ///
    /// The variables `x` and `y` of each sort may be free in them, beside those that were given.
    ///
    /// # Errors
    ///
    /// If the terms cannot be [enumerated](Enumeration), or no sort has variables.
    pub fn random_suite(self, size: usize) -> Result<Suite, Error> {
        suite(self, size, false)
    }

    /// [`random_suite`](Self::random_suite), but on every term of at most this size, with every
    /// choice among its variables and one more. What is put for a variable is every term of size 0
    /// or 1.
    ///
    /// The cases grow faster than exponentially with the size: begin with 1 or 2.
    ///
    /// ```
    /// use nomina::signature::{Enumeration, Shape, Signature};
    ///
    /// let fix = Signature::builder().sort("a").var("a").op("fix", [Shape::abs("a", "a")], "a");
    /// Enumeration::new(&fix.build()?).exhaustive_suite(1)?.run().assert_ok();
    /// # Ok::<(), nomina::signature::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the terms cannot be [enumerated](Enumeration), or no sort has variables.
    pub fn exhaustive_suite(self, size: usize) -> Result<Suite, Error> {
        suite(self, size, true)
    }
}

fn suite(terms: Enumeration, size: usize, is_exhaustive: bool) -> Result<Suite, Error> {
    let signature = terms.signature.clone();
    let free = (signature.sorts()).flat_map(|sort| ["x", "y"].map(|x| Var::new(sort, x)));
    let terms = Rc::new(RefCell::new(terms.with_free(free)));
    let variable_sorts = signature.sorts().filter(|s| signature.has_variables(s));
    let variable_sorts = variable_sorts.count();
    if let (0, Some(sort)) = (variable_sorts, signature.sorts().next()) {
        return Err(Error::NoVariables(sort.into()));
    }
    let supply = |sort, size| supply(&terms, sort, size, is_exhaustive);

    let mut theory = Theory::default();
    for (position, sort) in signature.sorts().enumerate() {
        let Some(of_sort) = supply(sort, size)? else {
            continue;
        };
        if signature.has_variables(sort) {
            let mut names = names(&terms.borrow().free[position]);
            names.kind = Some(theory.kinds.len());
            if is_exhaustive {
                names.values = supply(sort, VALUE_SIZE)?.as_ref().map(erase_all);
            }
            theory.sorts.push(names);
        }
        theory.kinds.push(kind(sort, &of_sort, variable_sorts));
    }
    let mut suite = Suite::new(catalog::core(&Rc::new(theory))).size(size);
    suite.settings.is_exhaustive = is_exhaustive;
    Ok(suite)
}

/// The terms of `sort` with at most this size, unless there are none.
fn supply(
    terms: &Rc<RefCell<Enumeration>>,
    sort: &str,
    size: usize,
    is_listed: bool,
) -> Result<Option<Supply<Term>>, Error> {
    let mut inhabited = Vec::new();
    for size in 0..=size {
        let count = terms.borrow_mut().count(sort, size)?;
        inhabited.extend((count != BigUint::ZERO).then_some((size, count)));
    }
    if inhabited.is_empty() {
        return Ok(None);
    }
    let listed = match is_listed {
        true => terms.borrow_mut().up_to(sort, size)?.collect(),
        false => Vec::new(),
    };
    let (terms, sort) = (terms.clone(), sort.to_owned());
    let random = Supply::new(move |g| {
        let allowed = inhabited.partition_point(|(size, _)| *size <= g.size());
        let (size, count) = &inhabited[below(g, allowed.max(1))];
        let term = terms.borrow_mut().get(&sort, *size, index_below(g, count));
        term.ok().flatten().expect("the index is below the count")
    });
    let smaller = |term: &Term| {
        let sort = term.sort();
        let parts = subterms(term).skip(1);
        Vec::from_iter(parts.filter(|part: &Term| part.sort() == sort))
    };
    Ok(Some(random.shrinking(smaller).listing(listed)))
}

/// The spare bytes make the bias of the remainder negligible.
fn index_below(g: &mut Gen, count: &BigUint) -> BigUint {
    let bytes = (0..count.bits() / 8 + 4).map(|_| below(g, 256) as u8);
    BigUint::from_bytes_le(&Vec::from_iter(bytes)) % count
}

const SORTED: &str = "the laws keep to the sorts";

fn var(name: AnyName) -> Var {
    Var(named(name))
}

fn term(value: &Erased) -> &Term {
    typed(value)
}

/// The sort of these variables, which has one name more than its terms can have free.
fn names(free: &[Var]) -> Sort {
    let tag = free[0].sort();
    let spare = Var::new(tag, "z").refresh();
    let names = free.iter().chain([&spare]).map(|&x| AnyName::from(x));
    let mut sort = Sort::new::<super::term::Node>();
    sort.label = tag.into();
    sort.names = Supply::one_of(Vec::from_iter(names));
    sort.owns = Rc::new(move |name| Var::from_any(name).is_some_and(|x| x.sort() == tag));
    sort.members.clear();
    sort.var = Some(|name| erase(Term::from(var(name))));
    sort.insert = Some(|map, name, value| map.insert(var(name).0, &term(value).0));
    sort.replacement = Some(|value| (&term(value).0).into());
    sort
}

fn kind(label: &str, terms: &Supply<Term>, variable_sorts: usize) -> Kind {
    let mut kind = Kind::syntax::<Term>().with_terms(terms);
    kind.label = label.into();
    for sort in 0..variable_sorts {
        let sorted = kind.sorted(sort);
        sorted.swap = Some(|t, a, b| erase(term(t).swap_names(var(a), var(b)).expect(SORTED)));
        sorted.subst = Some(|t, x, value| erase(term(t).subst(var(x), term(value)).expect(SORTED)));
        sorted.abs = Some(theory::Abstraction {
            bind: |x, body| erase(Abstraction::new(var(x), term(body))),
            kind: Some(Rc::new(Kind::syntax::<Abstraction>())),
        });
    }
    kind
}
