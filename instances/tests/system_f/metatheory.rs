//! The theorems of System F<:, on generated terms.

use nomina::prelude::*;
use nomina_instances::lambda;
use nomina_instances::system_f::{Context, Limits, Literal, Term, Type};

use crate::generate::Generator;

const SEEDS: std::ops::Range<u64> = 0..300;

/// The least type of `term`, which must be a subtype of `ty`.
#[track_caller]
fn assert_has_type(context: &mut Context, term: &Term, ty: &Type) -> Shared<Type> {
    let least = context.type_of(term);
    let least = least.unwrap_or_else(|error| panic!("{term}\n{error}"));
    assert_eq!(
        context.is_subtype(&least, ty),
        Ok(true),
        "{term} : {least}, not {ty}"
    );
    least
}

#[test]
fn progress_and_preservation() {
    let (mut steps, mut values) = (0, 0);
    for seed in SEEDS {
        let (start, mut ty) = Generator::closed(seed).typed_term();
        let mut term = start.clone();
        // A term with `fix` may run forever.
        for taken in 0..40 {
            ty = assert_has_type(&mut Context::new(), &term, &ty);
            let next = term.step();
            assert_eq!(next.is_none(), term.is_value(), "{term}");
            let Some(next) = next else {
                let mut limits = Limits::default();
                limits.max_steps = taken;
                assert_eq!(start.evaluate(&limits), Ok(term));
                values += 1;
                break;
            };
            (term, steps) = (next, steps + 1);
        }
    }
    assert!(
        steps > 1500 && values > 200,
        "{steps} steps, {values} values"
    );
}

/// If `X, Y, x:X, y:Y ⊢ t : T` then `X, Y, x:Xρ, y:Yρ ⊢ tρ : Tρ`.
#[test]
fn typing_is_kept_by_parallel_type_substitution() {
    let (x, y) = (Name::<Type>::new("X"), Name::<Type>::new("Y"));
    let mut not_sequential = 0;
    for seed in SEEDS {
        let pure = seed % 2 == 0;
        let mut generator = Generator::open(seed, pure);
        let (term, ty) = generator.typed_term();
        let mut context = generator.context();
        let least = assert_has_type(&mut context, &term, &ty);

        let (for_x, for_y) = (generator.ty(1), generator.ty(1));
        let rho = Substitution::new().with(x, &for_x).with(y, &for_y);
        context.assume(Name::new("x"), for_x.clone());
        context.assume(Name::new("y"), for_y.clone());
        let (instance, expected) = (term.subst_all(&rho), least.subst_all(&rho));
        let found = assert_has_type(&mut context, &instance, &expected);
        assert!(
            !pure || found == expected,
            "without subtyping, types are unique"
        );
        not_sequential += usize::from(instance != term.subst(x, &*for_x).subst(y, &*for_y));
    }
    assert!(not_sequential > 100, "{not_sequential}");
}

#[test]
fn a_join_is_an_upper_bound_and_below_every_other() {
    let mut incomparable = 0;
    for seed in SEEDS.start..SEEDS.end * 5 {
        let mut generator = Generator::open(seed, false);
        let upper = generator.ty(3);
        let [s, t] = [(); 2].map(|()| generator.related(&upper, true));
        let [yes, no] = [&s, &t].map(|ty| Term::Inert(ty.clone()).into());
        let term = Term::If(Term::Literal(Literal::Bool(true)).into(), yes, no);

        let mut context = generator.context();
        let join = assert_has_type(&mut context, &term, &upper);
        for branch in [&s, &t] {
            assert_eq!(context.is_subtype(branch, &join), Ok(true), "{term}");
        }
        incomparable += usize::from(join != s && join != t);
    }
    assert!(incomparable > 50, "{incomparable}");
}

/// Every term that one β-reduction leads to.
fn reducts(term: &lambda::Term) -> Vec<lambda::Term> {
    use lambda::Term::*;
    match term {
        Var(_) => Vec::new(),
        Lam(abs) => {
            let (x, body) = abs.open();
            let bodies = reducts(&body).into_iter();
            bodies.map(|body| Lam(Abs::new(x, body))).collect()
        }
        App(f, a) => {
            let left = reducts(f).into_iter().map(|f| App(f.into(), a.clone()));
            let right = reducts(a).into_iter().map(|a| App(f.clone(), a.into()));
            let mut all: Vec<_> = left.chain(right).collect();
            if let Lam(abs) = &**f {
                all.push(abs.instantiate(a));
            }
            all
        }
    }
}

fn normalize_at_random(mut term: lambda::Term, generator: &mut Generator) -> (lambda::Term, usize) {
    for steps in 0..10_000 {
        let mut next = reducts(&term);
        if next.is_empty() {
            return (term, steps);
        }
        term = next.swap_remove(generator.below(next.len()));
    }
    panic!("no normal form in sight: {term:?}")
}

/// Strong normalization, confluence, and that types play no part in evaluation.
#[test]
fn erasures_reach_one_normal_form_under_random_strategies() {
    let mut total = 0;
    for seed in SEEDS {
        let mut generator = Generator::open(seed, true);
        let (term, _) = generator.typed_term();
        let (normal, steps) = normalize_at_random(term.erase().unwrap(), &mut generator);
        let evaluated = term.evaluate(&Limits::default()).unwrap().erase().unwrap();
        assert_eq!(
            normalize_at_random(evaluated, &mut generator).0,
            normal,
            "{term}"
        );
        total += steps;
    }
    assert!(total > 1000, "{total}");
}

#[test]
fn erasure_drops_types_and_nothing_else() {
    use lambda::Term::*;
    let erase = |text: &str| text.parse::<Term>().unwrap().erase();
    let free = Shared::new(Var(Name::new("y")));
    let body = |x| App(App(Var(x).into(), Var(x).into()).into(), free);
    let typed = "lambda x:All X. X->X. lambda Y. x [All X. X->X] x [Y] y";
    assert_eq!(erase(typed), Some(Lam(Abs::bind("z", body))));
    assert_eq!(erase("lambda x:Nat. succ x"), None);

    let [x, y] = [(); 2].map(|()| Term::Var(Name::fresh("x")).into());
    assert_eq!(
        Term::App(x, y).erase().unwrap().free_names().iter().count(),
        2
    );
}
