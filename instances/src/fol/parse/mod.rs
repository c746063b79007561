//! Reading TPTP.
//!
//! A file is cut into entries (`entry`). The `tptp` crate parses each
//! (`grammar`), and its tree becomes a formula (`convert`) or a declaration
//! (`typing`) while sorts are
//! checked (`check`). This module follows the includes.

mod check;
mod convert;
mod entry;
mod grammar;
mod typing;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use rustc_hash::FxHashMap;
use tptp::top::Include;

use self::check::Checker;
use self::entry::{Entries, Entry};
use self::grammar::Parsed;
use super::problem::Dialect;
use super::quoting::{identity, unescaped};
use super::{Error, Limits, Problem};
use crate::source::{Diagnostic, Source, Span};

impl Problem {
    /// Reads `fof`, `cnf` and `tff` without arithmetic or polymorphism, and
    /// checks sorts.
    ///
    /// An included file is looked for beside the file that includes it, then
    /// beside `source`, whose name is taken as its path, then under `library`.
    ///
    /// # Errors
    ///
    /// At the first thing that is unreadable, ill sorted or past a limit.
    pub fn read(source: &Source, library: Option<&Path>, limits: &Limits) -> Result<Self, Error> {
        let path = Path::new(source.name());
        let mut reader = Reader {
            problem: Problem::default(),
            limits,
            first_number: None,
            folders: path.parent().into_iter().chain(library).collect(),
            open: vec![(path.canonicalize().unwrap_or_default(), path.to_owned())],
            finished: FxHashMap::default(),
        };
        reader.file(source, path, None)?;
        match reader.first_number {
            Some(number) if reader.problem.dialect == Dialect::Tff => Err(number.into()),
            _ => Ok(reader.problem),
        }
    }
}

/// [`Problem::read`] with the default limits, and includes in the current folder.
impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Problem::read(&Source::new("<text>", text), None, &Limits::default())
    }
}

/// Names of formulas.
type Names = BTreeSet<String>;

struct Reader<'a> {
    problem: Problem,
    limits: &'a Limits,
    /// A number is a constant like any other in `fof`, but arithmetic in a
    /// typed problem. This is the error for that case.
    first_number: Option<Diagnostic>,
    folders: Vec<&'a Path>,
    /// The files being read, outermost first: canonical, and as they were found.
    open: Vec<(PathBuf, PathBuf)>,
    /// What each include has found, so that repeating it costs and adds nothing.
    finished: FxHashMap<(PathBuf, Option<Names>), Names>,
}

/// An `include`, apart from the text that it was parsed from.
struct Request {
    file: String,
    span: Span,
    selection: Option<Vec<(String, Span)>>,
}

impl Reader<'_> {
    /// Reads the formulas in `selection`, or all, and gives the selected names that it has met.
    fn file(
        &mut self,
        source: &Source,
        path: &Path,
        selection: Option<&Names>,
    ) -> Result<Names, Error> {
        let mut found = Names::new();
        let mut entries = Entries::new(source, self.limits.max_depth);
        while let Some(entry) = entries.next()? {
            let mut is_selected = |name: &str| {
                selection.is_none_or(|names| {
                    names
                        .get(identity(name))
                        .map(|name| found.insert(name.clone()))
                        .is_some()
                })
            };
            let request = grammar::parse(&entry, |parsed| {
                let mut checker = Checker::new(
                    &entry,
                    &mut self.problem,
                    &mut self.first_number,
                    self.limits,
                );
                match parsed {
                    Parsed::Include(include) => return Ok(Some(Request::new(&entry, &include))),
                    Parsed::Formula(it) if is_selected(entry.name(&it.name)) => {
                        checker.statement(&it)?
                    }
                    Parsed::Typing(it) if is_selected(entry.name(&it.name)) => {
                        checker.typing(&it.formula)?
                    }
                    Parsed::Formula(_) | Parsed::Typing(_) => {}
                }
                Ok(None)
            })?;
            if let Some(request) = request {
                let included = nomina::deep(|| self.include(source, path, &request, selection))?;
                if selection.is_some() {
                    found.extend(included);
                }
            }
        }
        Ok(found)
    }

    fn include(
        &mut self,
        source: &Source,
        from: &Path,
        request: &Request,
        outer: Option<&Names>,
    ) -> Result<Names, Error> {
        let path = self.locate(source, from, request)?;
        let unreadable = |error| {
            source.error(
                request.span,
                format!("cannot read {}: {error}", path.display()),
            )
        };
        let canonical = path.canonicalize().map_err(unreadable)?;
        if let Some(first) = self.open.iter().position(|(open, _)| *open == canonical) {
            let cycle = self.open[first..]
                .iter()
                .map(|(_, path)| path)
                .chain([&path]);
            let cycle: Vec<_> = cycle.map(|path| path.display().to_string()).collect();
            let message = format!("include cycle: {}", cycle.join(" -> "));
            return Err(source.error(request.span, message).into());
        }

        let wanted = || {
            let names = request.selection.iter().flatten();
            names.filter(|(name, _)| outer.is_none_or(|outer| outer.contains(name)))
        };
        let selection = match request.selection {
            Some(_) => Some(wanted().map(|(name, _)| name.clone()).collect()),
            None => outer.cloned(),
        };
        let key = (canonical, selection);
        let found = match self.finished.get(&key) {
            Some(found) => found.clone(),
            None => {
                let included = Source::read(&path).map_err(unreadable)?;
                self.open.push((key.0.clone(), path.clone()));
                let found = self.file(&included, &path, key.1.as_ref())?;
                self.open.pop();
                self.finished.insert(key, found.clone());
                found
            }
        };
        if let Some((name, span)) = wanted().find(|(name, _)| !found.contains(name)) {
            let message = format!("{} has no formula named {name}", path.display());
            return Err(source.error(*span, message).into());
        }
        Ok(found)
    }

    fn locate(
        &self,
        source: &Source,
        from: &Path,
        request: &Request,
    ) -> Result<PathBuf, Diagnostic> {
        let folders = from
            .parent()
            .into_iter()
            .chain(self.folders.iter().copied());
        let mut paths: Vec<_> = folders.map(|folder| folder.join(&request.file)).collect();
        paths.dedup();
        paths
            .iter()
            .find(|path| path.is_file())
            .cloned()
            .ok_or_else(|| {
                let tried: Vec<_> = paths
                    .iter()
                    .map(|path| path.display().to_string())
                    .collect();
                source
                    .error(
                        request.span,
                        format!("cannot find the included file {}", request.file),
                    )
                    .with_note(format!("looked for {}", tried.join(", ")))
                    .with_note("files of the TPTP library are found when $TPTP names its folder")
            })
    }
}

impl Request {
    fn new(entry: &Entry<'_>, include: &Include<'_>) -> Self {
        let file = include.file_name.0.0;
        let selected = |name| {
            let name = entry.name(name);
            (identity(name).to_owned(), entry.span(name))
        };
        let selection = include.selection.0.as_ref();
        Request {
            file: unescaped(file),
            span: entry.span(file),
            selection: selection.map(|names| names.0.iter().map(selected).collect()),
        }
    }
}
