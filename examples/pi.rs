//! The π-calculus with late transitions: names that have no terms, and scope extrusion.
//!
//! Run it with `cargo run --example pi`.

use nomina::prelude::*;

/// A sort with names only. One channel can take the place of another, and nothing else can.
enum Channel {}

type Link = Name<Channel>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Process {
    Nil,
    /// `a<b>.P`
    Send(Link, Link, Shared<Process>),
    /// `a(x).P`
    Receive(Link, Abs<Link, Process>),
    /// `P | Q`
    Par(Shared<Process>, Shared<Process>),
    /// `(νx) P`
    New(Abs<Link, Process>),
}

/// An action with what follows it. Its bound name scopes over both.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Transition {
    Silent(Process),
    Output(Link, Link, Process),
    /// The output of a private channel.
    BoundOutput(Link, Abs<Link, Process>),
    Input(Link, Abs<Link, Process>),
}

use {Process::*, Transition::*};

impl Transition {
    /// The same action, with `context` around what follows. Opening at a fresh name is the side
    /// condition of the rules for `|` and `ν`.
    fn within(&self, context: impl Fn(Process) -> Process) -> Transition {
        let under = |abs: &Abs<Link, Process>| {
            let (x, next) = abs.open();
            Abs::new(x, context(next))
        };
        match self {
            Silent(next) => Silent(context(next.clone())),
            Output(a, b, next) => Output(*a, *b, context(next.clone())),
            BoundOutput(a, next) => BoundOutput(*a, under(next)),
            Input(a, next) => Input(*a, under(next)),
        }
    }
}

fn transitions(process: &Process) -> Vec<Transition> {
    match process {
        Nil => vec![],
        Send(a, b, next) => vec![Output(*a, *b, Process::clone(next))],
        Receive(a, next) => vec![Input(*a, next.clone())],
        Par(p, q) => {
            let (left, right) = (transitions(p), transitions(q));
            let mut all = Vec::new();
            all.extend(left.iter().map(|t| t.within(|p| Par(p.into(), q.clone()))));
            all.extend(right.iter().map(|t| t.within(|q| Par(p.clone(), q.into()))));
            for (l, r) in left.iter().flat_map(|l| right.iter().map(move |r| (l, r))) {
                all.extend(communicate(l, r, par));
                all.extend(communicate(r, l, |q, p| par(p, q)));
            }
            all
        }
        New(abs) => {
            let (x, body) = abs.open();
            let restrict = |transition| match transition {
                Output(a, ..) | BoundOutput(a, _) | Input(a, _) if a == x => None,
                // The scope of `x` opens.
                Output(a, b, next) if b == x => Some(BoundOutput(a, Abs::new(x, next))),
                other => Some(other.within(|next| New(Abs::new(x, next)))),
            };
            transitions(&body)
                .into_iter()
                .filter_map(restrict)
                .collect()
        }
    }
}

fn communicate(
    sender: &Transition,
    receiver: &Transition,
    beside: fn(Process, Process) -> Process,
) -> Option<Transition> {
    match (sender, receiver) {
        (Output(a, b, p), Input(c, q)) if a == c => {
            Some(Silent(beside(p.clone(), q.instantiate(*b))))
        }
        // The scope closes again, around the receiver too.
        (BoundOutput(a, p), Input(c, q)) if a == c => {
            let (x, p, q) = p.open_with(q);
            Some(Silent(New(Abs::new(x, beside(p, q)))))
        }
        _ => None,
    }
}

fn reductions(process: &Process) -> Vec<Process> {
    let silent = |transition| match transition {
        Silent(next) => Some(next),
        _ => None,
    };
    transitions(process)
        .into_iter()
        .filter_map(silent)
        .collect()
}

fn par(p: Process, q: Process) -> Process {
    Par(p.into(), q.into())
}

fn show(process: &Process) -> String {
    match process {
        Nil => "0".into(),
        Send(a, b, next) => format!("{a}<{b}>.{}", show(next)),
        Par(p, q) => format!("({} | {})", show(p), show(q)),
        Receive(a, abs) => {
            let (x, next) = abs.open();
            format!("{a}({x}).{}", show(&next))
        }
        New(abs) => {
            let (x, body) = abs.open();
            format!("(ν{x}) {}", show(&body))
        }
    }
}

fn main() {
    let [a, b, c, x, y] = ["a", "b", "c", "x", "y"].map(Link::new);
    let send = |a, b| Send(a, b, Nil.into());
    let echo = |a| Receive(a, Abs::new(y, send(y, y)));

    // The server's `b` is private, and the client has a free `b` of its own.
    let server = New(Abs::new(b, Send(a, b, echo(b).into())));
    let client = Receive(a, Abs::new(x, send(x, b)));
    let start = par(server, client);
    let extruded = New(Abs::new(c, par(echo(c), send(c, b))));
    let end = New(Abs::new(c, par(send(b, b), Nil)));
    assert_eq!(reductions(&start), std::slice::from_ref(&extruded));
    assert_eq!(reductions(&extruded), std::slice::from_ref(&end));

    // Nobody outside can use a private channel, however it is spelled.
    assert_eq!(reductions(&par(New(Abs::new(b, echo(b))), send(b, a))), []);

    let run = std::iter::successors(Some(start), |process| reductions(process).pop());
    let run: Vec<_> = run.map(|process| show(&readable(&process))).collect();
    assert_eq!(run[1], "(νb') (b'(y).y<y>.0 | b'<b>.0)");
    println!("{}", run.join("\n→ "));
}

#[test]
fn a_private_channel_is_extruded() {
    main();
}
