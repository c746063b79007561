//! Choosing spellings under which a term can be printed.

mod census;
mod choose;

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::kernel::{Env, Image, apply};
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Mapper, Pattern, Syntax, deep};

/// `value`, respelled so that printing each name as it is spelled is unambiguous.
///
/// Call it once on the whole term. Then print by matching and [opening](Abs::open) as usual, with
/// each name's `Display`. To print several terms that share names, pass a tuple or a `Vec` of
/// their clones.
///
/// - A bound name keeps its spelling unless that would capture, or its pattern has it twice.
/// - A free name made by [`Name::new`](crate::Name::new) is never changed.
/// - A free name that is fresh is replaced by another if a different free name has its spelling.
///
/// The result depends on the term's shape and spellings alone, and takes time in proportion to
/// the printed size. [`Spelling`] sets how new spellings look.
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// fn show(term: &Term) -> String {
///     match term {
///         Term::Var(x) => x.to_string(),
///         Term::App(f, a) => format!("({} {})", show(f), show(a)),
///         Term::Lam(abs) => {
///             let (x, body) = abs.open();
///             format!("λ{x}. {}", show(&body))
///         }
///     }
/// }
///
/// let k = lam("y", var("x"));
/// assert_eq!(show(&readable(&k)), "λy. x");
/// assert_eq!(show(&readable(&k.subst(name("x"), &var("y")))), "λy'. y");
/// ```
#[must_use = "this gives a respelled value, and leaves the original as it is"]
pub fn readable<T: Syntax>(value: &T) -> T {
    Spelling::new().readable(value)
}

/// [`readable`], for a language with its own idea of an identifier.
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// let spelling = nomina::Spelling::new().reserve(["if"]).variants(|base, n| format!("{base}_{n}"));
/// let Term::Lam(abs) = spelling.readable(&lam("if", var("if"))) else { unreachable!() };
/// assert_eq!(abs.open().0.spelling(), "if_1");
/// ```
#[derive(Clone)]
pub struct Spelling {
    reserved: FxHashSet<String>,
    variant: Arc<Variant>,
}

type Variant = dyn Fn(&str, usize) -> String + Send + Sync;

impl Spelling {
    /// No reserved words, and the variants `x'`, `x2`, `x3` and so on.
    pub fn new() -> Self {
        let variant = |base: &str, n| {
            if n == 1 {
                format!("{base}'")
            } else {
                format!("{base}{n}")
            }
        };
        Spelling {
            reserved: FxHashSet::default(),
            variant: Arc::new(variant),
        }
    }

    /// Keeps bound and fresh names from being spelled as one of `words`, such as keywords or the
    /// constants in scope.
    #[must_use]
    pub fn reserve(mut self, words: impl IntoIterator<Item: Into<String>>) -> Self {
        self.reserved.extend(words.into_iter().map(Into::into));
        self
    }

    /// Sets the spellings to try in place of `base`: `variant(base, 1)`, `variant(base, 2)` and so
    /// on. If it repeats itself, a number is appended.
    #[must_use]
    pub fn variants(
        mut self,
        variant: impl Fn(&str, usize) -> String + Send + Sync + 'static,
    ) -> Self {
        self.variant = Arc::new(variant);
        self
    }

    /// See [`readable`].
    #[must_use = "this gives a respelled value, and leaves the original as it is"]
    pub fn readable<T: Syntax>(&self, value: &T) -> T {
        let choices = choose::choose(self, census::Census::of(value));
        let free: Env = choices
            .free
            .into_iter()
            .map(|(old, new)| (old, Image::name(new)))
            .collect();
        let value = apply(value, &free);
        match choices.bound.iter().any(Option::is_some) {
            true => Respell(choices.bound.into_iter()).field(&value),
            false => value,
        }
    }
}

impl Default for Spelling {
    fn default() -> Self {
        Spelling::new()
    }
}

impl fmt::Debug for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spelling").finish_non_exhaustive()
    }
}

/// Gives each binder, in the order of the census, its new spelling if it has one.
struct Respell(std::vec::IntoIter<Option<AnyName>>);

impl Traversal for Respell {}

impl Mapper for Respell {
    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) -> Abs<P, T> {
        let (pattern, body) = abs
            .0
            .open_at(|old| self.0.next().flatten().unwrap_or(old).refresh());
        deep(|| Abs::new(self.field(&pattern), self.field(&body)))
    }
}
