//! The spellings and argument orders that users rely on.

use nomina::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
    Lam(Abs<Name<Term>, Term>),
}

#[test]
fn the_first_page_behaves_as_written() {
    let (x, y) = (Name::<Term>::new("x"), Name::new("y"));
    let z = Name::<Term>::fresh("z");
    let k = Term::Lam(Abs::new(y, Term::Var(x)));

    assert_eq!(
        format!("{:?}", k.subst(x, &Term::Var(y))),
        "Lam(Abs(y', Var(y)))"
    );
    assert_eq!(k.swap_names(x, y), Term::Lam(Abs::new(x, Term::Var(y))));
    assert!(y.is_fresh_for(&k));
    assert!(k == Term::Lam(Abs::new(z, Term::Var(x))));

    let Term::Lam(abs) = &k else { panic!("{k:?}") };
    let (name, body) = abs.open();
    assert!(![x, y, z, abs.open().0].contains(&name));
    assert_eq!(body, Term::Var(x));
    assert_eq!(abs.instantiate(&Term::Var(z)), Term::Var(x));
}

/// Clippy's `mutable_key_type` would object here if it saw the caches inside a term.
#[test]
fn terms_are_keys_up_to_alpha() {
    let identity = |x| Term::Lam(Abs::bind(x, Term::Var));
    let applied = Term::App(identity("x").into(), identity("y").into());
    let terms: std::collections::HashSet<Term> = [identity("x"), identity("y"), applied].into();
    assert_eq!(terms.len(), 2);
}

#[test]
fn the_prelude_leaves_the_methods_of_std_alone() {
    let [x, y] = ["x", "y"].map(Name::<Term>::new);
    let mut names = vec![x, y];
    names.swap(0, 1);
    names.push(x);
    assert_eq!(names, [y, x, x]);
}
