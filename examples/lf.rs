//! A type checker for the logical framework LF, whose dependent products bind telescopes.
//!
//! Run it with `cargo run --example lf`.

use std::collections::HashMap;

use nomina::prelude::*;

/// `x₁:A₁, …, xₙ:Aₙ`, where each family may mention the names before it.
type Parameters = Telescope<(Name<Object>, Embed<Family>)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Object {
    /// A variable, or a constant of the signature.
    #[nomina(var)]
    Var(Name<Object>),
    Lam(Abs<Parameters, Object>),
    /// A function takes all its arguments at once.
    App(Shared<Object>, Vec<Object>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Family {
    Atom(&'static str, Vec<Object>),
    Pi(Abs<Parameters, Family>),
}

/// `Π parameters. type`
type Kind = Abs<Parameters, ()>;

type Checked<T> = Result<T, &'static str>;

/// Opened names are fresh, so one table holds the signature and every scope.
#[derive(Default)]
struct Context {
    kinds: HashMap<&'static str, Kind>,
    families: HashMap<Name<Object>, Family>,
}

impl Context {
    fn declare_family(&mut self, name: &'static str, kind: Kind) -> Checked<()> {
        self.assume(&kind.open().0)?;
        self.kinds.insert(name, kind);
        Ok(())
    }

    fn assume(&mut self, parameters: &Parameters) -> Checked<()> {
        for (x, Embed(family)) in &parameters.0 {
            self.check_family(family)?;
            self.families.insert(*x, family.clone());
        }
        Ok(())
    }

    fn check_family(&mut self, family: &Family) -> Checked<()> {
        match family {
            Family::Atom(name, arguments) => {
                let kind = self.kinds.get(name).ok_or("unknown family")?.clone();
                self.apply(&kind, arguments)
            }
            Family::Pi(abs) => {
                let (parameters, range) = abs.open();
                self.assume(&parameters)?;
                self.check_family(&range)
            }
        }
    }

    fn infer(&mut self, object: &Object) -> Checked<Family> {
        match object {
            Object::Var(x) => self.families.get(x).cloned().ok_or("unknown object"),
            Object::Lam(abs) => {
                let (parameters, body) = abs.open();
                self.assume(&parameters)?;
                Ok(Family::Pi(Abs::new(parameters, self.infer(&body)?)))
            }
            Object::App(function, arguments) => match self.infer(function)? {
                Family::Pi(abs) => self.apply(&abs, arguments),
                Family::Atom(..) => Err("not a function"),
            },
        }
    }

    /// Checks each argument against its parameter, given the arguments before it.
    fn apply<T: Syntax>(&mut self, abs: &Abs<Parameters, T>, arguments: &[Object]) -> Checked<T> {
        let (Telescope(parameters), range) = abs.open();
        if parameters.len() != arguments.len() {
            return Err("wrong number of arguments");
        }
        let mut earlier = Substitution::new();
        for ((x, Embed(family)), argument) in parameters.into_iter().zip(arguments) {
            if normal(&self.infer(argument)?) != normal(&family.subst_all(&earlier)) {
                return Err("an argument has the wrong family");
            }
            earlier.insert(x, argument);
        }
        Ok(range.subst_all(&earlier))
    }
}

/// The βη-normal form of each object in a well-typed `value`.
fn normal<T: Syntax>(value: &T) -> T {
    nomina::rewrite(value, |object: Object| contract(&object).unwrap_or(object))
}

fn contract(object: &Object) -> Option<Object> {
    if let Object::App(function, arguments) = object
        && let Object::Lam(abs) = &**function
    {
        return Some(normal(&abs.instantiate_all(arguments).ok()?));
    }
    if let Object::Lam(abs) = object
        && let (Telescope(parameters), Object::App(function, arguments)) = abs.open()
        && parameters
            .iter()
            .map(|(x, _)| Object::Var(*x))
            .eq(arguments)
        && parameters.iter().all(|(x, _)| x.is_fresh_for(&function))
    {
        return Some(Object::clone(&function));
    }
    None
}

fn var(name: &str) -> Object {
    Object::Var(Name::new(name))
}

fn app(function: &str, arguments: &[Object]) -> Object {
    Object::App(var(function).into(), arguments.to_vec())
}

fn parameters(entries: &[(&str, &Family)]) -> Parameters {
    let entry = |&(x, family): &(&str, &Family)| (Name::new(x), Embed(family.clone()));
    entries.iter().map(entry).collect()
}

fn pi(entries: &[(&str, &Family)], range: &Family) -> Family {
    Family::Pi(Abs::new(parameters(entries), range.clone()))
}

fn lam(entries: &[(&str, &Family)], body: Object) -> Object {
    Object::Lam(Abs::new(parameters(entries), body))
}

/// Encodes the simply typed λ-calculus, and checks typing derivations in it.
fn main() -> Checked<()> {
    let (tp, tm) = (&Family::Atom("tp", vec![]), &Family::Atom("tm", vec![]));
    let of = |term, ty| Family::Atom("of", vec![term, ty]);
    let arrow = |a, b| app("arrow", &[var(a), var(b)]);
    let kind = |entries| Abs::new(parameters(entries), ());
    let binder = &pi(&[("x", tm)], tm);
    // of_lam : Π A B E. (Π x. of x A → of (E x) B) → of (lam E) (arrow A B)
    let premise = [("x", tm), ("_", &of(var("x"), var("A")))];
    let premise = pi(&premise, &of(app("E", &[var("x")]), var("B")));
    let of_lam = [("A", tp), ("B", tp), ("E", binder), ("_", &premise)];
    let of_lam = pi(&of_lam, &of(app("lam", &[var("E")]), arrow("A", "B")));

    let (mut context, judgement) = (Context::default(), [("_", tm), ("_", tp)]);
    context.declare_family("tp", kind(&[]))?;
    context.declare_family("tm", kind(&[]))?;
    context.declare_family("of", kind(&judgement))?;
    context.assume(&parameters(&[
        ("arrow", &pi(&[("_", tp), ("_", tp)], tp)),
        ("lam", &pi(&[("_", binder)], tm)),
        ("of_lam", &of_lam),
        // Spelled as parameters of `of_lam` are, so that instantiating it could capture.
        ("B", tp),
        ("x", tp),
    ]))?;

    let identity = lam(&[("y", tm)], var("y"));
    let derivation = |a, b| {
        let hypothesis = lam(&[("y", tm), ("u", &of(var("y"), var(a)))], var("u"));
        app("of_lam", &[var(a), var(b), identity.clone(), hypothesis])
    };
    for ty in ["B", "x"] {
        let claim = of(app("lam", std::slice::from_ref(&identity)), arrow(ty, ty));
        assert_eq!(context.infer(&derivation(ty, ty)), Ok(claim));
        println!("accepted: the identity has type {ty} -> {ty}");
    }
    let refusal = context.infer(&derivation("B", "x")).unwrap_err();
    println!("refused: the identity has type B -> x ({refusal})");

    assert_eq!(context.check_family(&of(var("B"), var("B"))), Err(refusal));
    assert_eq!(
        context.infer(&app("lam", &[])),
        Err("wrong number of arguments")
    );
    assert_eq!(
        normal(&lam(&[("e", binder)], app("lam", &[var("e")]))),
        var("lam")
    );
    Ok(())
}

#[test]
fn derivations_are_checked() -> Checked<()> {
    main()
}
