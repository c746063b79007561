//! Printing, in the syntax that the parsers read.
//!
//! What has no concrete syntax is shown, but does not read back: a family, and a conjunction or
//! disjunction that is a schema.

use std::fmt::{self, Display, Formatter};

use nomina::prelude::*;

use super::{
    Action, Channel, Condition, Definitions, Expr, Fixpoint, Formula, Junction, Modality, Process,
    Strength,
};

impl Display for Channel {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(self.spelling())
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        nomina::deep(|| match self {
            Expr::Var(x) => write!(f, "{x}"),
            Expr::Number(number) => write!(f, "{number}"),
            Expr::Plus(left, right) => match **right {
                Expr::Plus(..) => write!(f, "{left} + ({right})"),
                _ => write!(f, "{left} + {right}"),
            },
        })
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Condition::Equal(left, right) => write!(f, "{left} = {right}"),
            Condition::Less(left, right) => write!(f, "{left} < {right}"),
        }
    }
}

impl Display for Action {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Action::Silent => f.write_str("tau"),
            Action::Input(channel, None) => write!(f, "{channel}"),
            // `c(x)` would bind `x`.
            Action::Input(channel, Some(Expr::Var(x))) => write!(f, "{channel}(({x}))"),
            Action::Input(channel, Some(value)) => write!(f, "{channel}({value})"),
            Action::Output(channel, None) => write!(f, "'{channel}"),
            Action::Output(channel, Some(value)) => write!(f, "'{channel}({value})"),
        }
    }
}

impl Display for Process {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        At(LOOSEST, &readable(self)).fmt(f)
    }
}

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        At(LOOSEST, &readable(self)).fmt(f)
    }
}

/// One statement a line: the sets, then the constants, each in alphabetical order.
impl Display for Definitions {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (name, channels) in &self.sets {
            writeln!(f, "set {name} = {{{}}};", Joined(", ", channels.iter()))?;
        }
        for (name, definition) in &self.constants {
            let (parameters, body) = readable(definition).open();
            call(f, name, &parameters)?;
            writeln!(f, " = {};", At(LOOSEST, &body))?;
        }
        Ok(())
    }
}

/// A phrase whose names are readable, in a place that binds as tightly as the level says.
struct At<'a, T>(u8, &'a T);

const LOOSEST: u8 = 0;
/// `+` and `or`
const CHOICE: u8 = 1;
/// `|` and `and`
const BOTH: u8 = 2;
/// Prefixes and modalities.
const PREFIX: u8 = 3;
const TIGHTEST: u8 = 4;

impl Display for At<'_, Process> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let At(level, process) = *self;
        nomina::deep(|| match process {
            Process::Sum(parts) => infix(f, level, CHOICE, " + ", "0", parts),
            Process::Parallel(parts) => infix(f, level, BOTH, " | ", "0", parts),
            Process::Call(name, values) => call(f, name, values),
            Process::Restrict(inner, hidden) => {
                let hidden = Joined(", ", hidden.iter());
                write!(f, "{} \\ {{{hidden}}}", At(TIGHTEST, &**inner))
            }
            Process::Relabel(inner, map) => {
                let pairs = map.iter().map(|(old, new)| format!("{new}/{old}"));
                write!(f, "{}[{}]", At(TIGHTEST, &**inner), Joined(", ", pairs))
            }
            _ if level > PREFIX => write!(f, "({})", At(LOOSEST, process)),
            Process::Prefix(action, next) => write!(f, "{action}.{}", At(PREFIX, &**next)),
            Process::Input(channel, body) => {
                let (x, next) = body.open();
                write!(f, "{channel}({x}).{}", At(PREFIX, &next))
            }
            Process::SumBelow(bound, body) => {
                let (i, summand) = body.open();
                write!(f, "sum {i} < {bound}. {}", At(PREFIX, &summand))
            }
            Process::SumSchema(schema) => {
                let (i, summand) = schema.as_abs().open();
                write!(f, "sum {i}. {}", At(PREFIX, &summand))
            }
            Process::SumFamily(_) => f.write_str("sum …"),
            Process::If(condition, yes, no) => {
                let (yes, no) = (At(PREFIX, &**yes), At(PREFIX, &**no));
                write!(f, "if {condition} then {yes} else {no}")
            }
        })
    }
}

impl Display for At<'_, Formula> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let At(level, formula) = *self;
        nomina::deep(|| match formula {
            Formula::Var(x) => write!(f, "{x}"),
            Formula::Or(Junction::Finite(parts)) => infix(f, level, CHOICE, " or ", "ff", parts),
            Formula::And(Junction::Finite(parts)) => infix(f, level, BOTH, " and ", "tt", parts),
            Formula::Or(Junction::Schema(schema)) => quantifier(f, "some", schema.as_abs()),
            Formula::And(Junction::Schema(schema)) => quantifier(f, "all", schema.as_abs()),
            Formula::Or(Junction::Family(_)) => f.write_str("some …"),
            Formula::And(Junction::Family(_)) => f.write_str("all …"),
            Formula::Diamond(modality, next) => modal(f, ["<", ">"], modality, next),
            Formula::Box(modality, next) => modal(f, ["[", "]"], modality, next),
            Formula::Let(_) if level > LOOSEST => write!(f, "({})", At(LOOSEST, formula)),
            Formula::Let(scope) => {
                let (Rec(equations), body) = scope.open();
                for (x, Embed((fixpoint, definition))) in &equations {
                    let sign = match fixpoint {
                        Fixpoint::Least => "min=",
                        Fixpoint::Greatest => "max=",
                    };
                    write!(f, "{x} {sign} {}; ", At(CHOICE, &**definition))?;
                }
                At(CHOICE, &body).fmt(f)
            }
        })
    }
}

fn quantifier(f: &mut Formatter, word: &str, body: &Abs<Name<Expr>, Formula>) -> fmt::Result {
    let (i, member) = body.open();
    write!(f, "{word} {i}. {}", At(PREFIX, &member))
}

fn modal(f: &mut Formatter, marks: [&str; 2], modality: &Modality, next: &Formula) -> fmt::Result {
    let times = 1 + usize::from(modality.strength == Strength::Weak);
    let [open, close] = marks.map(|mark| mark.repeat(times));
    match &modality.actions {
        Some(actions) => write!(f, "{open}{}{close}", Joined(",", actions.iter()))?,
        None => write!(f, "{open}-{close}")?,
    }
    At(PREFIX, next).fmt(f)
}

fn call(f: &mut Formatter, name: &str, arguments: &[impl Display]) -> fmt::Result {
    match arguments {
        [] => f.write_str(name),
        _ => write!(f, "{name}({})", Joined(", ", arguments.iter())),
    }
}

/// Operands around an operator of level `own`, or `unit` if there are none.
fn infix<T>(
    f: &mut Formatter,
    level: u8,
    own: u8,
    operator: &str,
    unit: &str,
    parts: &[Shared<T>],
) -> fmt::Result
where
    for<'a> At<'a, T>: Display,
{
    let all = Joined(operator, parts.iter().map(|part| At(own + 1, &**part)));
    match parts {
        [] => f.write_str(unit),
        [only] => At(level, &**only).fmt(f),
        _ if level > own => write!(f, "({all})"),
        _ => all.fmt(f),
    }
}

/// Items with a separator between them.
struct Joined<'a, I>(&'a str, I);

impl<I: Iterator<Item: Display> + Clone> Display for Joined<'_, I> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (position, item) in self.1.clone().enumerate() {
            write!(f, "{}{item}", if position == 0 { "" } else { self.0 })?;
        }
        Ok(())
    }
}
