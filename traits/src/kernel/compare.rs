//! Alpha-equivalence.

use std::fmt;

use rustc_hash::FxHashSet;

use super::scope::Scope;
use super::sharing::{Key, Regions};
use super::{Closure, Image};
use crate::infinite::Sampling;
use crate::pattern::{Layout, Step};
use crate::stack::{is_low, on_new_stack};
use crate::{AnyName, Pattern, Shared, Syntax, deep};

/// What [`Syntax::compare_fields`] hands each pair of fields to. It knows the binders around them.
pub struct Comparer {
    left: Scope,
    right: Scope,
    /// The bits of the names that are bound differently on the two sides.
    differing: u64,
    mode: Mode,
    /// Holds the pairs of nodes found equal.
    regions: Regions<(usize, usize)>,
    /// The pairs met so far. One that differs ends the comparison.
    closures: FxHashSet<(Key, Key)>,
    pub(crate) sampling: Option<Box<Sampling>>,
}

#[derive(Default)]
enum Mode {
    #[default]
    Term,
    /// Names are binders. The layout is the left pattern's, beside the right one's binders.
    Pattern(Box<(Layout, Vec<AnyName>)>),
    /// Names are binders, and embedded terms do not count.
    Shape,
}

impl Comparer {
    /// Whether two fields that may hold names are equal.
    #[inline]
    pub fn fields<T: Syntax>(&mut self, left: &T, right: &T) -> bool {
        left.compare_fields(right, self)
    }

    #[inline]
    pub(crate) fn new() -> Self {
        Comparer {
            left: Scope::default(),
            right: Scope::default(),
            differing: 0,
            mode: Mode::Term,
            regions: Regions::default(),
            closures: FxHashSet::default(),
            sampling: None,
        }
    }

    pub(crate) fn same_shape<P: Pattern>(left: &P, right: &P) -> bool {
        Comparer {
            mode: Mode::Shape,
            ..Comparer::new()
        }
        .fields(left, right)
    }

    #[inline]
    pub(crate) fn names(&mut self, left: AnyName, right: AnyName) -> bool {
        if !matches!(self.mode, Mode::Term) {
            return left.same_sort(right);
        }
        if (left.bit() | right.bit()) & self.differing == 0 {
            return left == right;
        }
        let level = self.left.level(left);
        level == self.right.level(right) && (level.is_some() || left == right)
    }

    pub(crate) fn shared<T: Syntax>(&mut self, left: &Shared<T>, right: &Shared<T>) -> bool {
        if !matches!(self.mode, Mode::Term) {
            return self.in_pattern::<T>(left, right);
        }
        let summary = Shared::summary(left);
        if Shared::ptr_eq(left, right) && summary.mask & self.differing == 0 {
            return true;
        }
        let pair = || (Shared::address(left), Shared::address(right));
        let is_join = self.regions.wants(left) || self.regions.wants(right);
        if is_join && self.regions.recall(pair()).is_some() {
            return true;
        }
        if (is_join || summary.may_be_deep()) && is_low() {
            return on_new_stack(move || self.shared(left, right));
        }
        let equal = T::compare_fields(left, right, self);
        if equal && (self.regions.keeps(left) || self.regions.keeps(right)) {
            self.regions.remember(pair(), ());
        }
        equal
    }

    /// A part of a pattern binds its names anew at each place, so nothing is remembered of it.
    #[inline(never)]
    fn in_pattern<T: Syntax>(&mut self, left: &T, right: &T) -> bool {
        deep(|| left.compare_fields(right, self))
    }

    pub(crate) fn closures<P: Pattern, T: Syntax>(
        &mut self,
        left: &Closure<P, T>,
        right: &Closure<P, T>,
    ) -> bool {
        if left.address() == right.address() && left.summary().mask & self.differing == 0 {
            return true;
        }
        // A pair recurs only if its left side does.
        if self.regions.may_recur(left) && self.met(left, right) {
            return true;
        }
        let outer = self.regions.enter([left.is_settled(), right.is_settled()]);
        let differing = self.differing;
        let equal = left.view(|p, t| right.view(|q, u| self.under((p, t), (q, u))));
        self.differing = differing;
        self.regions.leave(outer);
        equal
    }

    /// Whether this pair was compared before.
    #[inline(never)]
    fn met<P: Pattern, T: Syntax>(&mut self, left: &Closure<P, T>, right: &Closure<P, T>) -> bool {
        let pair = (
            self.regions.key(left, &self.left, 0),
            self.regions.key(right, &self.right, 1),
        );
        !self.closures.insert(pair)
    }

    /// After a difference the scopes are left as they are, since nothing more is compared.
    #[inline]
    fn under<P: Pattern, T: Syntax>(&mut self, left: (&P, &T), right: (&P, &T)) -> bool {
        let bound = match (P::as_name(left.0), P::as_name(right.0)) {
            (Some(x), Some(y)) => x.same_sort(y).then(|| self.bind(x, y)).map(|()| 1),
            _ => self.patterns(left.0, right.0),
        };
        let Some(count) = bound else { return false };
        let equal = self.fields(left.1, right.1);
        (0..count).for_each(|_| self.unbind());
        equal
    }

    /// If the patterns are equal, binds their names and says how many.
    fn patterns<P: Pattern>(&mut self, left: &P, right: &P) -> Option<usize> {
        let (layout, theirs) = (Layout::of(left), Layout::of(right).binders);
        let count = layout.binders.len();
        if count != theirs.len() {
            return None;
        }
        self.mode = Mode::Pattern(Box::new((layout, theirs)));
        let equal = self.fields(left, right);
        self.advance();
        equal.then_some(count)
    }

    /// Moves the scopes on to the next embedded term or the body, and leaves the pattern mode.
    fn advance(&mut self) -> Mode {
        let mut mode = std::mem::take(&mut self.mode);
        if let Mode::Pattern(patterns) = &mut mode {
            let (layout, theirs) = &mut **patterns;
            layout.advance(|step, ours| match step {
                Step::Bind(position) => self.bind(ours[position], theirs[position]),
                Step::Unbind => self.unbind(),
            });
        }
        mode
    }

    pub(crate) fn embedded<T: Syntax>(&mut self, left: &T, right: &T) -> bool {
        let mode = self.advance();
        let equal = matches!(mode, Mode::Shape) || self.apart(left, right);
        self.mode = mode;
        equal
    }

    /// Compares terms that have their own scope, or that live only for this call.
    pub(crate) fn apart<T: Syntax>(&mut self, left: &T, right: &T) -> bool {
        let outer = self.regions.enter_embedded();
        let equal = deep(|| self.fields(left, right));
        self.regions.leave(outer);
        equal
    }

    /// Whether two images of a variable are equal.
    pub(crate) fn images(&mut self, left: &Image, right: &Image) -> bool {
        match (left.proper_term(), right.proper_term()) {
            (None, None) => self.names(left.name, right.name),
            (Some(left), Some(right)) => deep(|| left.compare(right, self)),
            _ => false,
        }
    }

    /// Runs a comparison whose failure does not end the whole: it leaves nothing behind.
    pub(crate) fn attempt(&mut self, compare: impl FnOnce(&mut Self) -> bool) -> bool {
        let depth = self.left.len();
        let sampling = self.sampling.take();
        let equal = compare(self);
        self.sampling = sampling;
        if !equal {
            (depth..self.left.len()).for_each(|_| self.unbind());
            self.closures.clear();
        }
        equal
    }

    pub(crate) fn bound_names(&self) -> impl Iterator<Item = AnyName> + '_ {
        self.left.names().chain(self.right.names())
    }

    #[inline]
    fn bind(&mut self, left: AnyName, right: AnyName) {
        if left != right {
            self.differing |= left.bit() | right.bit();
        }
        self.left.push(left);
        self.right.push(right);
    }

    #[inline]
    fn unbind(&mut self) {
        self.left.pop();
        self.right.pop();
    }
}

impl fmt::Debug for Comparer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparer").finish_non_exhaustive()
    }
}
