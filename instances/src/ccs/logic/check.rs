//! Model checking, as a game between a verifier and a refuter of the formula.

use super::Formula;
use super::equations::{Equations, Place};
use super::game::{Game, Player, Position};
use crate::ccs::graph::Graph;
use crate::ccs::limits::Budget;
use crate::ccs::table::Table;
use crate::ccs::{Error, Lts, State};

/// The answer of the model checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Truth {
    /// The state satisfies the formula.
    True,
    /// It does not.
    False,
    /// The answer depends on members or transitions that were not looked at.
    Unknown,
}

/// The work of making one position of the game.
const POSITION_COST: usize = 6;

/// Whether a state satisfies a closed formula.
///
/// `True` and `False` are certain. `Unknown` has three sources:
///
/// - a [family](super::Junction::Family), of which only the first
///   [`Limits::members`](crate::ccs::Limits::members) members are looked at;
/// - a [schema](super::Junction::Schema), but only if the system passes values that large;
/// - a system that [is truncated](Lts::is_truncated).
///
/// ```
/// use nomina_instances::ccs::{Definitions, Limits, Truth, explore, satisfies};
///
/// let definitions: Definitions = "Clock = tick.Clock + break.0;".parse()?;
/// let clock = definitions.parse_process("Clock")?;
/// let (lts, [start]) = explore(&definitions, [&clock], &Limits::default())?;
///
/// let ticks_for_ever = "X max= <tick>X; X".parse()?;
/// let never_stops = "X max= <->tt and [-]X; X".parse()?;
/// assert_eq!(satisfies(&lts, start, &ticks_for_ever)?, Truth::True);
/// assert_eq!(satisfies(&lts, start, &never_stops)?, Truth::False);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn satisfies(lts: &Lts, state: State, formula: &Formula) -> Result<Truth, Error> {
    let (mut game, has_unknown) = game(lts, state, formula)?;
    // The logic has no negation, so the truth lies between the answers for the two extremes.
    let mut winner_if_unknown_goes_to = |player: Player| {
        game.positions[UNKNOWN as usize].chooser = player.opponent();
        game.winner(START)
    };
    Ok(
        if winner_if_unknown_goes_to(Player::Refuter) == Player::Verifier {
            Truth::True
        } else if has_unknown && winner_if_unknown_goes_to(Player::Verifier) == Player::Verifier {
            Truth::Unknown
        } else {
            Truth::False
        },
    )
}

/// A dead end that stands for all that was not looked at.
const UNKNOWN: u32 = 0;
const START: u32 = 1;

/// The game on the pairs of an equation and a state that the question depends on, and whether
/// [`UNKNOWN`] can be reached in it.
fn game(lts: &Lts, state: State, formula: &Formula) -> Result<(Game, bool), Error> {
    let mut budget = Budget::for_deciding(&lts.limits);
    let (choices, root) = Equations::of(formula, lts, &mut budget)?;

    let mut pairs = Table::default();
    pairs.number((u32::MAX, u32::MAX));
    pairs.number((root, state.0));
    let mut moves = Graph::default();
    moves.push(&[]);
    let mut positions = vec![Position {
        chooser: Player::Verifier,
        fixpoint: None,
    }];
    let (mut successors, mut has_unknown) = (Vec::new(), false);
    while let Some(&(number, state)) = pairs.get(moves.len()) {
        let choice = &choices[number as usize];
        let (known, edges) = (pairs.len(), &lts.graph[state]);
        let mut open_ended = choice.open_ended;
        for (place, operand) in &choice.operands {
            let mut visit = |state| successors.push(pairs.number((*operand, state)));
            match place {
                Place::Here => visit(state),
                Place::AfterAny => edges.iter().for_each(|edge| visit(edge.target)),
                Place::After(actions) => {
                    for &action in actions {
                        let steps = lts.graph.steps(state, action);
                        steps.iter().for_each(|edge| visit(edge.target));
                    }
                    budget.spend(actions.len() / 4)?;
                }
            }
            open_ended |= *place != Place::Here && lts.truncated[state as usize];
        }
        successors.extend(open_ended.then_some(UNKNOWN));
        has_unknown |= open_ended;
        budget.spend((pairs.len() - known) * POSITION_COST + successors.len())?;
        moves.push(&successors);
        successors.clear();
        positions.push(Position {
            chooser: choice.chooser,
            fixpoint: choice.endless.map(|winner| (number, winner)),
        });
    }
    Ok((Game::new(positions, moves), has_unknown))
}
