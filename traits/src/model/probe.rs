//! One step of a fold, laid open so that a model's laws can be checked.

use std::any::Any;

use super::input::Whole;
use super::{Folder, Form, Model};
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Pattern, Syntax};

/// Applies the model's case for the outermost constructor of `term`, with its binders named by
/// `binder`, and after `input` has seen each subterm and perhaps changed that one's carrier.
pub fn probe<S, M: Model<S, F> + 'static, F: Form + 'static>(
    term: &S,
    model: &mut M,
    binder: &mut dyn FnMut(AnyName) -> AnyName,
    input: &mut dyn FnMut(&dyn Any, &mut dyn Any),
) -> Result<M::Carrier, F::Error> {
    let case = term.layer(&mut Probe {
        whole: Whole(model),
        binder,
        input,
    })?;
    F::result(model.case(case))
}

struct Probe<'a, M> {
    whole: Whole<'a, M>,
    binder: &'a mut dyn FnMut(AnyName) -> AnyName,
    input: &'a mut dyn FnMut(&dyn Any, &mut dyn Any),
}

impl<M> Traversal for Probe<'_, M> {}

impl<M: 'static, F: Form + 'static> Folder<M, F> for Probe<'_, M> {
    fn subterm<S>(&mut self, term: &S) -> Result<F::Subterm<S, M::Carrier>, F::Error>
    where
        M: Model<S, F>,
    {
        let mut carrier = self.whole.carrier(term)?;
        (self.input)(term, &mut carrier);
        Ok(F::subterm(term, carrier))
    }

    fn open<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) -> (P, T) {
        abs.0.open_at(&mut *self.binder)
    }
}
