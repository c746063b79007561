//! Random formulas in random small structures.

use nomina::prelude::*;
use nomina::{Valuation, sem};
use nomina_instances::fol::{Error, Formula, Interpretation, Limits, Problem, Sort, Term};

use crate::problem;
use crate::random::{Random, Scope, declarations};
use crate::reference::{Tables, Tree};

fn x_and_y() -> Scope {
    vec![("X".into(), "$i".into()), ("Y".into(), "s".into())]
}

/// Fills open cells so that `goal` is true, if that can be done.
fn extend(tables: &mut Tables, goal: &Tree) -> bool {
    let cell = match tables.value(goal, &[]) {
        Ok(truth) => return truth == 1,
        Err(cell) => cell,
    };
    for value in 0..tables.range(&cell) {
        tables.cells.insert(cell.clone(), value);
        if extend(tables, goal) {
            return true;
        }
    }
    tables.cells.remove(&cell);
    false
}

/// Checks that a structure satisfies a formula exactly if some extension of it satisfies what
/// `form` prints. So every model of that is a model of the formula, and every model extends.
fn check_models(seed: u64, form: fn(Problem, &Limits) -> Result<Problem, Error>, banned: &[&str]) {
    let mut random = Random::new(seed);
    let (mut models, mut others, mut with_functions, mut with_predicates) = (0, 0, 0, 0);
    for round in 0..200 {
        let role = random.pick(&["axiom", "conjecture"]);
        // Variables that come out universal, for the Skolem terms to depend on.
        let scope = x_and_y();
        let body = if round % 4 == 0 {
            random.chain(3, &scope)
        } else {
            random.formula(4, &scope)
        };
        let tree = Tree::Quantifier(role == "axiom", scope, body.into());
        let input = problem(&format!("{}tff(a, {role}, {tree}).", declarations()));
        let text = form(input, &Limits::default()).unwrap().to_string();
        assert!(!banned.iter().any(|banned| text.contains(banned)), "{text}");
        with_functions += usize::from(text.contains("sk2("));
        with_predicates += usize::from(text.contains("def2"));

        let output = problem(&text);
        let goal = Tree::Connective(
            "&",
            output
                .statements()
                .iter()
                .map(|it| Tree::of(&it.formula))
                .collect(),
        );
        for _ in 0..3 {
            let mut tables = random.tables();
            let is_model = (tables.value(&tree, &[]) == Ok(1)) == (role == "axiom");
            for symbol in output.symbols() {
                let arguments: Vec<_> = symbol.arguments().iter().map(Sort::name).collect();
                tables.declare(
                    symbol.name(),
                    &arguments,
                    symbol.result().map_or("$o", Sort::name),
                );
            }
            assert_eq!(
                extend(&mut tables, &goal),
                is_model,
                "{role} {tree}\n{text}{tables:?}"
            );
            let structure = tables.structure(&output);
            let holds = |statement| structure.satisfies(statement, &Limits::default()).unwrap();
            assert_eq!(
                output.statements().iter().all(holds),
                is_model,
                "{text}{tables:?}"
            );
            *(if is_model { &mut models } else { &mut others }) += 1;
        }
    }
    let counts = [models, others, with_functions, with_predicates];
    assert!(
        counts.iter().all(|&count| count >= 10),
        "too tame: {counts:?}"
    );
}

#[test]
fn the_skolem_form_has_the_extensions_of_the_models() {
    check_models(
        2,
        Problem::skolemize,
        &["?", "=>", "<", "~(", "~!", "~~", " conjecture"],
    );
}

#[test]
fn the_clause_form_has_the_extensions_of_the_models() {
    check_models(
        3,
        Problem::clausify,
        &["?", "=>", "<", "~(", "~!", "~~", " conjecture", "&", "(!"],
    );
}

/// The body of `![X, Y]: body`, in which `X` and `Y` are free.
fn body(formula: &Formula) -> Formula {
    ["X", "Y"]
        .into_iter()
        .fold(formula.clone(), |formula, spelling| match formula {
            Formula::Forall(_, abs) => abs.instantiate(Name::new(spelling)),
            _ => panic!("not universal: {formula}"),
        })
}

#[test]
fn sem_is_tarskis_truth_and_keeps_the_substitution_and_freshness_lemmas() {
    let (mut random, scope) = (Random::new(4), x_and_y());
    let (x, y) = (Name::<Term>::new("X"), Name::<Term>::new("Y"));
    let (mut fresh, mut changed) = (0, 0);
    for _ in 0..400 {
        let (tree, term) = (random.formula(3, &scope), random.term("$i", 2, &scope));
        let closed = |body: String| format!("tff(a, axiom, ![X: $i, Y: s]: {body}).");
        let problem =
            problem(&(declarations() + &closed(tree.to_string()) + &closed(format!("{term} = c"))));
        let formula = body(&problem.statements()[0].formula);
        let Formula::Equal(term, _) = body(&problem.statements()[1].formula) else {
            unreachable!()
        };

        let tables = random.tables();
        let structure = tables.structure(&problem);
        let domain = &mut Interpretation::new(&structure, &Limits::default());
        let (d, e) = (
            random.below(tables.size("$i")),
            random.below(tables.size("s")),
        );
        let valuation = Valuation::new().with(x, Ok(d)).with(y, Ok(e));
        let truth = sem(&formula, &valuation, domain).unwrap();
        assert_eq!(
            Ok(usize::from(truth)),
            tables.value(&tree, &[("X", d), ("Y", e)]),
            "{tree}"
        );

        let substituted = sem(&formula.subst(x, &*term), &valuation, domain);
        let updated = valuation.clone().with(x, sem(&*term, &valuation, domain));
        assert_eq!(
            substituted,
            sem(&formula, &updated, domain),
            "{formula} with {term} for X"
        );
        changed += usize::from(substituted != Ok(truth));

        if x.is_fresh_for(&formula) {
            let other = valuation.clone().with(x, Ok((d + 1) % tables.size("$i")));
            assert_eq!(sem(&formula, &other, domain), Ok(truth), "{formula}");
            fresh += 1;
        }
    }
    assert!(fresh >= 10 && changed >= 3, "too tame: {fresh}, {changed}");
}
