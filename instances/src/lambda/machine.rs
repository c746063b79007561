//! One reduction machine for all strategies.
//!
//! The term is kept as a focus in an evaluation context. The search for the next redex goes on
//! from the last one and not from the root, and a deep term takes no stack.

use nomina::prelude::*;

use super::{Budget, LimitReached, Strategy, Term};

/// One layer of an evaluation context, around the hole □.
#[derive(Clone)]
enum Frame {
    /// `□ a`
    Argument(Shared<Term>),
    /// `f □`, where the strategy is done with `f`.
    Function(Shared<Term>),
    /// `\x.□`
    Binder(Name<Term>),
}

impl Frame {
    fn fill(self, hole: Term) -> Term {
        match self {
            Frame::Argument(argument) => Term::app(hole, argument),
            Frame::Function(function) => Term::app(function, hole),
            Frame::Binder(name) => Term::lam(name, hole),
        }
    }
}

/// What a move of the machine did.
enum Move {
    Contracted,
    Refocused,
    Finished,
}

pub(super) struct Machine<'b> {
    strategy: Strategy,
    budget: &'b mut Budget,
    /// Innermost frame last.
    context: Vec<Frame>,
    focus: Term,
    /// How many nodes of the result are certain.
    settled: u64,
}

impl<'b> Machine<'b> {
    pub fn new(term: &Term, strategy: Strategy, budget: &'b mut Budget) -> Self {
        Machine {
            strategy,
            budget,
            context: Vec::new(),
            focus: term.clone(),
            settled: 0,
        }
    }

    /// Contracts the next redex, if there is one. After `false` or an error it must not be
    /// called again.
    pub fn step(&mut self) -> Result<bool, LimitReached> {
        loop {
            self.budget
                .check_size(self.settled + self.context.len() as u64)?;
            match self.descend()? {
                Move::Contracted => return Ok(true),
                Move::Finished => return Ok(false),
                Move::Refocused => {}
            }
        }
    }

    /// The whole term as it stands.
    pub fn term(&self) -> Result<Term, LimitReached> {
        let frames = self.context.iter().cloned();
        let term = frames.rfold(self.focus.clone(), |hole, frame| frame.fill(hole));
        self.budget.check_size(nomina::size(&term))?;
        Ok(term)
    }

    /// Goes down the spine of the focus, and acts on its head.
    fn descend(&mut self) -> Result<Move, LimitReached> {
        let mut head = &self.focus;
        while let Term::App(function, argument) = head {
            self.context.push(Frame::Argument(argument.clone()));
            head = function;
        }
        match (head, self.context.last(), self.strategy) {
            (
                Term::Lam(abs),
                Some(Frame::Argument(argument)),
                Strategy::Normal | Strategy::CallByName,
            ) => {
                self.budget.step()?;
                self.focus = abs.instantiate(argument);
                self.context.pop();
                Ok(Move::Contracted)
            }
            (Term::Lam(abs), _, Strategy::Normal) => {
                let (name, body) = abs.open();
                self.context.push(Frame::Binder(name));
                self.focus = body;
                Ok(Move::Refocused)
            }
            _ => self.ascend(head.clone()),
        }
    }

    /// Carries a term that has no redex outwards, to where there is more to do.
    fn ascend(&mut self, mut done: Term) -> Result<Move, LimitReached> {
        while let Some(frame) = self.context.pop() {
            let by_value = self.strategy == Strategy::CallByValue && !matches!(done, Term::App(..));
            match &frame {
                Frame::Argument(argument) if by_value || self.strategy == Strategy::Normal => {
                    self.focus = Term::clone(argument);
                    self.context.push(Frame::Function(done.into()));
                    return Ok(Move::Refocused);
                }
                Frame::Function(function) if by_value => {
                    if let Term::Lam(abs) = &**function {
                        self.budget.step()?;
                        self.focus = abs.instantiate(&done);
                        return Ok(Move::Contracted);
                    }
                }
                _ => {}
            }
            // A term has one more variable than it has applications.
            self.settled += if matches!(frame, Frame::Binder(_)) {
                1
            } else {
                2
            };
            done = frame.fill(done);
        }
        self.focus = done;
        Ok(Move::Finished)
    }
}
