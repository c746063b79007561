//! `rewrite` remembers what it has done, and that must not show.

use nomina::{prelude::*, rewrite, size, subterms};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>, Ignore<usize>),
    Lam(Abs<Name<Term>, Term>),
    Tuple(Vec<Shared<Term>>),
}

fn var(spelling: &str, span: usize) -> Term {
    Term::Var(Name::new(spelling), Ignore(span))
}

fn lam(body: Term) -> Term {
    Term::Lam(Abs::new(Name::new("z"), body))
}

fn tuple(items: impl IntoIterator<Item = Term>) -> Term {
    Term::Tuple(items.into_iter().map(Shared::new).collect())
}

#[test]
fn equal_variables_keep_their_own_spans() {
    let (x, y) = (Name::new("x"), Name::new("y"));
    // The kernel treats a binder with few free names otherwise than one with many.
    for others in [0, 70] {
        let others = (0..others).map(|i| var(&format!("a{i}"), 0));
        let frame = lam(tuple(others.chain([var("x", 0)])));
        let copies = (0..1200).map(|span| match span % 100 {
            0 => frame.rename(x, y),
            _ => frame.subst(x, &var("y", span)),
        });
        let rewritten = rewrite(&tuple(copies), |term: Term| term);
        let spans = subterms(&rewritten).filter_map(|term| match term {
            Term::Var(name, Ignore(span)) => (name == y).then_some(span),
            _ => None,
        });
        assert!(spans.eq((0..1200).map(|span| if span % 100 == 0 { 0 } else { span })));
    }
}

#[test]
fn a_graph_stays_one_where_variables_differ_in_their_spans() {
    let step = |term: Term, _| {
        let copies = [1, 2].map(|span| term.subst(Name::new("x"), &var("y", span)));
        lam(tuple(copies.into_iter().chain([var("x", 0)])))
    };
    let term = (0..80).fold(var("x", 0), step);
    assert_eq!(size(&rewrite(&term, |term: Term| term)), u64::MAX);
}
