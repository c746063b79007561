//! Seeded random formulas and structures over a signature with two sorts.

use quickcheck::Gen;

use crate::reference::{Tables, Tree, tuples};

pub const SORTS: [&str; 2] = ["$i", "s"];

/// Each symbol, the sorts of its arguments, and that of its result. Some have
/// the names that new symbols would get.
pub const SYMBOLS: [(&str, &[&str], &str); 8] = [
    ("c", &[], "$i"),
    ("sk1", &[], "s"),
    ("f", &["s"], "$i"),
    ("g", &["$i", "s"], "s"),
    ("def1", &[], "$o"),
    ("p", &["$i"], "$o"),
    ("q", &["s"], "$o"),
    ("r", &["$i", "s"], "$o"),
];

pub fn declarations() -> String {
    let symbols = SYMBOLS.map(|(name, arguments, result)| match arguments {
        [] => format!("tff(t, type, {name}: {result}).\n"),
        _ => format!(
            "tff(t, type, {name}: ({}) > {result}).\n",
            arguments.join(" * ")
        ),
    });
    format!("tff(t, type, s: $tType).\n{}", symbols.concat())
}

/// The variables in scope with their sorts, innermost last.
pub type Scope = Vec<(String, String)>;

pub struct Random(Gen);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random(Gen::from_size_and_seed(10, seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        // Arbitrary numbers favour their extremes. Choices are even.
        let digits: [usize; 16] = std::array::from_fn(|digit| digit);
        (0..4).fold(0, |n, _| n * 16 + self.pick(&digits)) % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *self.0.choose(choices).unwrap()
    }

    /// A term of a sort, or an atom for `$o`.
    pub fn term(&mut self, sort: &str, depth: usize, scope: &Scope) -> Tree {
        let innermost = |name: &str| &scope.iter().rfind(|(other, _)| other == name).unwrap().1;
        let visible: Vec<_> = scope
            .iter()
            .filter(|(name, _)| innermost(name) == sort)
            .collect();
        if !visible.is_empty() && self.below(4) > 0 {
            return Tree::Variable(self.pick(&visible).0.clone());
        }
        let fits = |symbol: &&(_, &[_], _)| symbol.2 == sort && (depth > 0 || symbol.1.is_empty());
        let symbols: Vec<_> = SYMBOLS.iter().filter(fits).collect();
        let (name, sorts, _) = self.pick(&symbols);
        let arguments = sorts.iter().map(|sort| self.term(sort, depth - 1, scope));
        Tree::Symbol(name.to_string(), arguments.collect())
    }

    pub fn formula(&mut self, depth: usize, scope: &Scope) -> Tree {
        let binary = [
            "&", "|", "&", "|", "=>", "<=", "<=>", "<=>", "<~>", "~&", "~|",
        ];
        match self.below(12) {
            0 if depth == 0 => Tree::Connective(self.pick(&["$true", "$false"]), vec![]),
            1 | 2 if depth == 0 => {
                let sort = self.pick(&SORTS);
                let sides = vec![self.term(sort, 1, scope), self.term(sort, 1, scope)];
                Tree::Connective(self.pick(&["=", "!="]), sides)
            }
            _ if depth == 0 => self.term("$o", 2, scope),
            0 => self.formula(0, scope),
            1 => Tree::Connective("~", vec![self.formula(depth - 1, scope)]),
            2..=5 => {
                let count = 1 + self.below(3) / 2;
                let variable = |_| {
                    (
                        self.pick(&["X", "X1", "Y"]).to_string(),
                        self.pick(&SORTS).to_string(),
                    )
                };
                let bound: Scope = (0..count).map(variable).collect();
                let body = self.formula(depth - 1, &[&scope[..], &bound].concat());
                Tree::Quantifier(self.below(2) == 0, bound, body.into())
            }
            _ => {
                let parts = vec![
                    self.formula(depth - 1, scope),
                    self.formula(depth - 1, scope),
                ];
                Tree::Connective(self.pick(&binary), parts)
            }
        }
    }

    /// Equivalences inside each other, some of them under a quantifier.
    pub fn chain(&mut self, links: usize, scope: &Scope) -> Tree {
        if links == 0 {
            return self.formula(1, scope);
        }
        let bound = vec![("Y".to_owned(), self.pick(&SORTS).to_owned())];
        let rest = match self.below(4) {
            kind @ (0 | 1) => {
                let body = self.chain(links - 1, &[&scope[..], &bound].concat());
                Tree::Quantifier(kind == 0, bound, body.into())
            }
            _ => self.chain(links - 1, scope),
        };
        let parts = vec![self.formula(0, scope), rest];
        Tree::Connective(self.pick(&["<=>", "<~>"]), parts)
    }

    /// A structure with one or two elements of each sort.
    pub fn tables(&mut self) -> Tables {
        let mut tables = Tables::default();
        tables
            .sizes
            .extend(SORTS.map(|sort| (sort.to_owned(), self.pick(&[1, 2, 2, 2]))));
        for (name, arguments, result) in SYMBOLS {
            tables.declare(name, arguments, result);
            for tuple in tuples(arguments.iter().map(|sort| tables.size(sort))) {
                let value = self.below(tables.size(result));
                tables.cells.insert((name.to_owned(), tuple), value);
            }
        }
        tables
    }
}
