//! Terms that are deep through patterns, lists and a second sort.

use std::hash::{BuildHasher, RandomState};

use nomina::{Document, Schema, depth, prelude::*, rewrite, subterms};
use serde::{Deserialize, Serialize};

use crate::{DEPTH, on_a_small_stack};

const LEVELS: usize = DEPTH / 20;

type Binding<T> = (Name<Term>, Embed<T>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Serialize, Deserialize)]
struct Type(Shared<Term>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Serialize, Deserialize)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    Tuple(Vec<Shared<Term>>),
    Pi(Abs<Telescope<Binding<Type>>, Term>),
    LetRec(Abs<Rec<Binding<Term>>, Term>),
    Sum(Schema<Term, Term>),
}

/// Each level puts five nodes on the longest path, and has three variables beside it.
fn nest(bottom: Name<Term>) -> Term {
    (0..LEVELS).fold(Term::Var(bottom), |inner, _| {
        let [i, f, x] = ["i", "f", "x"].map(Name::fresh);
        let tuple = Term::Tuple(vec![inner.into(), Term::Var(i).into()]);
        let sum = Term::Sum(Schema::new(i, tuple));
        let group = Term::LetRec(Abs::new(Rec((f, Embed(sum))), Term::Var(f)));
        let parameters = Telescope(vec![(x, Embed(Type(group.into())))]);
        Term::Pi(Abs::new(parameters, Term::Var(x)))
    })
}

#[test]
fn a_nest_through_embedded_terms_survives() {
    on_a_small_stack(|| {
        let [x, y] = ["x", "y"].map(Name::new);
        let (term, expected) = (nest(x).subst(x, &Term::Var(y)), nest(y));
        let hasher = RandomState::new();
        assert!(term == expected && hasher.hash_one(&term) == hasher.hash_one(&expected));
        assert_eq!(term.free_names(), y.free_names());
        assert_eq!(depth(&term), 5 * LEVELS as u64 + 1);
        assert_eq!(subterms::<Type, _>(&term).count(), LEVELS);
        assert_eq!(format!("{term:?}").matches("Var(").count(), 3 * LEVELS + 1);
        assert!(rewrite(&term, |it: Type| it) == expected);
        let text = serde_json::to_string(&Document(&term)).unwrap();
        assert!(serde_json::from_str::<Document<Term>>(&text).unwrap().0 == expected);
    });
}
