//! Finite structures, and their JSON form.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::json::Json;
use super::quoting::{identity, unescaped, unquoted};
use super::{Error, Problem, Sort, Symbol};
use crate::source::{Diagnostic, Source};

/// A finite structure: some elements for each sort, and a table for each symbol.
///
/// An element is its position, from 0, in the list of its sort.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    pub(super) sizes: FxHashMap<Sort, usize>,
    pub(super) functions: FxHashMap<Symbol, FxHashMap<Vec<usize>, usize>>,
    pub(super) predicates: FxHashMap<Symbol, FxHashSet<Vec<usize>>>,
}

impl Structure {
    /// Reads a structure for the sorts and symbols of `problem`, and ignores any others.
    ///
    /// ```json
    /// {
    ///   "sorts": { "$i": ["even", "odd"] },
    ///   "functions": { "zero": "even", "next": [["even", "odd"], ["odd", "even"]] },
    ///   "predicates": { "less": [["even", "odd"]], "raining": false }
    /// }
    /// ```
    ///
    /// A function has a row for each tuple of arguments, with the result last.
    /// A predicate has a row for each tuple of which it holds.
    ///
    /// # Errors
    ///
    /// If the file is not of this form, or a symbol lacks a full table of its type.
    pub fn read(source: &Source, problem: &Problem) -> Result<Self, Error> {
        let root = Json::parse(source)?;
        let mut members = root.object()?;
        let mut section = |name| Section::take(name, root, &mut members);
        let (sorts, functions, predicates) = (
            section("sorts")?,
            section("functions")?,
            section("predicates")?,
        );
        if let Some((key, _)) = members.values().next() {
            return Err(key
                .error(r#"expected "sorts", "functions" or "predicates""#)
                .into());
        }

        let mut reader = Reader {
            sorts,
            carriers: FxHashMap::default(),
        };
        for sort in problem.sorts().iter().chain([&Sort::individual()]) {
            if let Some(elements) = reader.sorts.get(sort.name()) {
                reader
                    .carriers
                    .insert(sort.clone(), Carrier::read(sort, elements)?);
            }
        }
        let mut structure = Structure::default();
        let mut named = FxHashMap::default();
        for symbol in problem.symbols() {
            if symbol.result().is_none() {
                let table = reader.predicate(symbol, predicates.require(symbol.name())?)?;
                structure.predicates.insert(symbol.clone(), table);
                continue;
            }
            let table = match reader.literal(symbol)? {
                Some(element) if functions.get(symbol.name()).is_none() => {
                    [(vec![], element)].into_iter().collect()
                }
                _ => reader.function(symbol, functions.require(symbol.name())?)?,
            };
            if symbol.is_distinct()
                && let Some(other) = named.insert(table[&vec![]], symbol)
            {
                let place = functions
                    .get(symbol.name())
                    .or(functions.get(other.name()))
                    .unwrap_or(root);
                return Err(place
                    .error(format!("{other} and {symbol} must be different elements"))
                    .into());
            }
            structure.functions.insert(symbol.clone(), table);
        }
        let sizes = reader
            .carriers
            .into_iter()
            .map(|(sort, carrier)| (sort, carrier.names.len()));
        structure.sizes = sizes.collect();
        Ok(structure)
    }
}

type Members<'s> = BTreeMap<String, (Json<'s>, Json<'s>)>;

/// One of the three members of the file.
struct Section<'s> {
    name: &'static str,
    place: Json<'s>,
    members: Members<'s>,
}

impl<'s> Section<'s> {
    fn take(name: &'static str, root: Json<'s>, all: &mut Members<'s>) -> Result<Self, Diagnostic> {
        Ok(match all.remove(name) {
            Some((place, value)) => Section {
                name,
                place,
                members: value.object()?,
            },
            None => Section {
                name,
                place: root,
                members: Members::new(),
            },
        })
    }

    /// The value for a TPTP name, which may be written with its single quotes or without.
    fn get(&self, name: &str) -> Option<Json<'s>> {
        let bare = unquoted(name).map_or_else(|| name.to_owned(), unescaped);
        let keys = [name, &bare, &format!("'{}'", identity(name))];
        keys.into_iter()
            .find_map(|key| Some(self.members.get(key)?.1))
    }

    fn require(&self, name: &str) -> Result<Json<'s>, Diagnostic> {
        self.get(name).ok_or_else(|| self.lacks(name))
    }

    fn lacks(&self, name: &str) -> Diagnostic {
        self.place.error(format!(
            "the problem has {name}, which \"{}\" lacks",
            self.name
        ))
    }
}

/// The elements of one sort.
#[derive(Default)]
struct Carrier {
    names: Vec<String>,
    positions: FxHashMap<String, usize>,
}

impl Carrier {
    fn read(sort: &Sort, list: Json<'_>) -> Result<Self, Diagnostic> {
        let Some(elements) = list.array().filter(|elements| !elements.is_empty()) else {
            return Err(list.error(format!(
                "expected a list of the elements of {sort}, at least one"
            )));
        };
        let mut carrier = Carrier::default();
        for (position, element) in elements.into_iter().enumerate() {
            let name = element.word()?;
            if carrier.positions.insert(name.clone(), position).is_some() {
                return Err(element.error(format!("{sort} has the element {name} twice")));
            }
            carrier.names.push(name);
        }
        Ok(carrier)
    }
}

struct Reader<'s> {
    sorts: Section<'s>,
    carriers: FxHashMap<Sort, Carrier>,
}

impl Reader<'_> {
    fn carrier(&self, sort: &Sort) -> Result<&Carrier, Diagnostic> {
        self.carriers
            .get(sort)
            .ok_or_else(|| self.sorts.lacks(sort.name()))
    }

    /// The element that is spelled as a distinct object or a number is.
    fn literal(&self, symbol: &Symbol) -> Result<Option<usize>, Diagnostic> {
        if !symbol.is_literal() {
            return Ok(None);
        }
        let name = symbol.name();
        let name = name
            .strip_prefix('"')
            .and_then(|name| name.strip_suffix('"'))
            .unwrap_or(name);
        Ok(self
            .carrier(&Sort::individual())?
            .positions
            .get(&unescaped(name))
            .copied())
    }

    /// A row of elements of the given sorts. A row of one may stand without its brackets.
    fn row(&self, sorts: &[Sort], row: Json<'_>) -> Result<Vec<usize>, Diagnostic> {
        let cells = row.array().unwrap_or_else(|| vec![row]);
        if cells.len() != sorts.len() {
            let sorts: Vec<_> = sorts.iter().map(Sort::name).collect();
            return Err(row.error(format!("expected a row of the form [{}]", sorts.join(", "))));
        }
        let element = |(cell, sort): (Json<'_>, &Sort)| {
            let name = cell.word()?;
            let position = self.carrier(sort)?.positions.get(&name).copied();
            position.ok_or_else(|| cell.error(format!("{name} is not an element of {sort}")))
        };
        cells.into_iter().zip(sorts).map(element).collect()
    }

    fn predicate(
        &self,
        symbol: &Symbol,
        table: Json<'_>,
    ) -> Result<FxHashSet<Vec<usize>>, Diagnostic> {
        if symbol.arguments().is_empty() {
            let holds = table
                .boolean()
                .ok_or_else(|| table.error("expected true or false"))?;
            return Ok(holds.then(Vec::new).into_iter().collect());
        }
        rows(symbol, table)?
            .into_iter()
            .map(|row| self.row(symbol.arguments(), row))
            .collect()
    }

    fn function(
        &self,
        symbol: &Symbol,
        table: Json<'_>,
    ) -> Result<FxHashMap<Vec<usize>, usize>, Diagnostic> {
        let sorts: Vec<_> = symbol
            .arguments()
            .iter()
            .chain(symbol.result())
            .cloned()
            .collect();
        let arity = symbol.arguments().len();
        let mut graph = FxHashMap::default();
        for row in if arity == 0 {
            vec![table]
        } else {
            rows(symbol, table)?
        } {
            let mut arguments = self.row(&sorts, row)?;
            let result = arguments.remove(arity);
            if graph
                .insert(arguments, result)
                .is_some_and(|earlier| earlier != result)
            {
                return Err(row.error(format!("an earlier row gives {symbol} another value here")));
            }
        }

        // Counting through the tuples meets a missing one within as many steps as there are rows.
        let carriers = symbol.arguments().iter().map(|sort| self.carrier(sort));
        let carriers = carriers.collect::<Result<Vec<_>, _>>()?;
        let mut tuple = vec![0; arity];
        while graph.contains_key(&tuple) {
            let Some(place) = (0..arity).rfind(|&i| tuple[i] + 1 < carriers[i].names.len()) else {
                return Ok(graph);
            };
            tuple[place] += 1;
            tuple[place + 1..].fill(0);
        }
        let names: Vec<_> = tuple
            .iter()
            .zip(carriers)
            .map(|(&i, carrier)| &*carrier.names[i])
            .collect();
        Err(table.error(format!(
            "no row gives the value of {symbol}({})",
            names.join(", ")
        )))
    }
}

fn rows<'s>(symbol: &Symbol, table: Json<'s>) -> Result<Vec<Json<'s>>, Diagnostic> {
    table
        .array()
        .ok_or_else(|| table.error(format!("expected a list of rows for {symbol:?}")))
}
