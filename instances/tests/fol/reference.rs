//! Tarski's definition of truth on plain trees, sharing nothing with the code under test.

use std::collections::BTreeMap;
use std::fmt;

use nomina_instances::fol::{Formula, Problem, Structure, Term};
use nomina_instances::source::Source;
use serde_json::{Value, json};

/// A term or a formula.
#[derive(Clone, Debug)]
pub enum Tree {
    Variable(String),
    Symbol(String, Vec<Tree>),
    Connective(&'static str, Vec<Tree>),
    /// Whether it is universal, the variables with their sorts, and the body.
    Quantifier(bool, Vec<(String, String)>, Box<Tree>),
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: &[Tree], by: &str| {
            parts
                .iter()
                .map(Tree::to_string)
                .collect::<Vec<_>>()
                .join(by)
        };
        match self {
            Tree::Variable(name) => write!(f, "{name}"),
            Tree::Symbol(name, parts) if parts.is_empty() => write!(f, "{name}"),
            Tree::Symbol(name, parts) => write!(f, "{name}({})", join(parts, ",")),
            Tree::Connective(sign, parts) if parts.len() < 2 => {
                write!(f, "{sign} {}", join(parts, ""))
            }
            Tree::Connective(sign, parts) => write!(f, "({})", join(parts, &format!(" {sign} "))),
            Tree::Quantifier(universal, bound, body) => {
                let bound: Vec<_> = bound
                    .iter()
                    .map(|(x, sort)| format!("{x}: {sort}"))
                    .collect();
                write!(
                    f,
                    "({}[{}]: {body})",
                    if *universal { "!" } else { "?" },
                    bound.join(",")
                )
            }
        }
    }
}

impl Tree {
    pub fn of(formula: &Formula) -> Tree {
        Tree::of_formula(&nomina::readable(formula))
    }

    fn of_term(term: &Term) -> Tree {
        match term {
            Term::Var(x) => Tree::Variable(x.to_string()),
            Term::App(f, terms) => {
                Tree::Symbol(f.to_string(), terms.iter().map(Tree::of_term).collect())
            }
        }
    }

    fn of_formula(formula: &Formula) -> Tree {
        let of = Tree::of_formula;
        match formula {
            Formula::Truth(value) => {
                Tree::Connective(if *value { "$true" } else { "$false" }, vec![])
            }
            Formula::Atom(p, terms) => {
                Tree::Symbol(p.to_string(), terms.iter().map(Tree::of_term).collect())
            }
            Formula::Equal(s, t) => Tree::Connective("=", vec![Tree::of_term(s), Tree::of_term(t)]),
            Formula::Not(a) => Tree::Connective("~", vec![of(a)]),
            Formula::And(parts) => Tree::Connective("&", parts.iter().map(of).collect()),
            Formula::Or(parts) => Tree::Connective("|", parts.iter().map(of).collect()),
            Formula::Implies(a, b) => Tree::Connective("=>", vec![of(a), of(b)]),
            Formula::Iff(a, b) => Tree::Connective("<=>", vec![of(a), of(b)]),
            Formula::Forall(sort, abs) | Formula::Exists(sort, abs) => {
                let (x, body) = abs.open();
                let universal = matches!(formula, Formula::Forall(..));
                Tree::Quantifier(
                    universal,
                    vec![(x.to_string(), sort.to_string())],
                    of(&body).into(),
                )
            }
        }
    }
}

/// A symbol and a tuple of arguments.
pub type Cell = (String, Vec<usize>);

/// A structure, perhaps with some cells still open. Truth is the element 1 of `$o`.
#[derive(Clone, Debug, Default)]
pub struct Tables {
    pub sizes: BTreeMap<String, usize>,
    pub cells: BTreeMap<Cell, usize>,
    types: BTreeMap<String, (Vec<String>, String)>,
}

pub fn tuples(sizes: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    sizes.fold(vec![vec![]], |all, size| {
        all.iter()
            .flat_map(|tuple| (0..size).map(move |last| [&tuple[..], &[last]].concat()))
            .collect()
    })
}

impl Tables {
    pub fn size(&self, sort: &str) -> usize {
        if sort == "$o" { 2 } else { self.sizes[sort] }
    }

    pub fn declare(&mut self, name: &str, arguments: &[&str], result: &str) {
        let arguments = arguments.iter().map(|&sort| sort.to_owned()).collect();
        self.types
            .insert(name.to_owned(), (arguments, result.to_owned()));
    }

    pub fn range(&self, cell: &Cell) -> usize {
        self.size(&self.types[&cell.0].1)
    }

    /// The value of a tree, or an open cell on which it waits.
    pub fn value(&self, tree: &Tree, valuation: &[(&str, usize)]) -> Result<usize, Cell> {
        let value = |part| self.value(part, valuation);
        match tree {
            Tree::Variable(x) => Ok(valuation.iter().rfind(|(name, _)| name == x).unwrap().1),
            Tree::Symbol(name, parts) => {
                let cell = (
                    name.clone(),
                    parts.iter().map(value).collect::<Result<_, _>>()?,
                );
                self.cells.get(&cell).copied().ok_or(cell)
            }
            Tree::Connective("&", parts) => junction(1, parts.iter().map(value)),
            Tree::Connective("|", parts) => junction(0, parts.iter().map(value)),
            Tree::Connective(sign, parts) => {
                let values = parts.iter().map(value).collect::<Result<Vec<_>, _>>()?;
                Ok(usize::from(match (*sign, &values[..]) {
                    ("$true", []) => true,
                    ("$false", []) => false,
                    ("~", [a]) => *a == 0,
                    ("=" | "<=>", [a, b]) => a == b,
                    ("!=" | "<~>", [a, b]) => a != b,
                    ("=>", [a, b]) => a <= b,
                    ("<=", [a, b]) => a >= b,
                    ("~&", [a, b]) => a + b < 2,
                    ("~|", [a, b]) => a + b == 0,
                    _ => panic!("no such connective: {tree}"),
                }))
            }
            Tree::Quantifier(universal, bound, body) => {
                let instance = |tuple: Vec<usize>| {
                    let inner = bound.iter().map(|(x, _)| x.as_str()).zip(tuple);
                    self.value(
                        body,
                        &valuation.iter().copied().chain(inner).collect::<Vec<_>>(),
                    )
                };
                let all = tuples(bound.iter().map(|(_, sort)| self.size(sort)));
                junction(usize::from(*universal), all.into_iter().map(instance))
            }
        }
    }

    /// The structure, with 0 in the open cells, by way of its JSON form.
    pub fn structure(&self, problem: &Problem) -> Structure {
        let mut file = json!({ "sorts": {}, "functions": {}, "predicates": {} });
        for (sort, &size) in &self.sizes {
            file["sorts"][sort] = (0..size).collect();
        }
        for (name, (arguments, result)) in &self.types {
            let value = |tuple: &Vec<_>| {
                self.cells
                    .get(&(name.clone(), tuple.clone()))
                    .map_or(0, |it| *it)
            };
            let all = tuples(arguments.iter().map(|sort| self.size(sort))).into_iter();
            let (section, table): (_, Value) = match (arguments.len(), result.as_str()) {
                (0, "$o") => ("predicates", (value(&vec![]) == 1).into()),
                (_, "$o") => (
                    "predicates",
                    all.filter(|tuple| value(tuple) == 1).collect(),
                ),
                (0, _) => ("functions", value(&vec![]).into()),
                (_, _) => (
                    "functions",
                    all.map(|row| [&row[..], &[value(&row)]].concat()).collect(),
                ),
            };
            file[section][name] = table;
        }
        Structure::read(&Source::new("tables", &file.to_string()), problem).unwrap()
    }
}

/// Kleene's conjunction (`unit` 1) or disjunction (`unit` 0).
fn junction(unit: usize, values: impl Iterator<Item = Result<usize, Cell>>) -> Result<usize, Cell> {
    let mut result = Ok(unit);
    for value in values {
        match value {
            Ok(value) if value != unit => return Ok(value),
            _ => result = result.and(value),
        }
    }
    result
}
