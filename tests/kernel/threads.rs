//! One term on many threads.

use std::collections::HashSet;
use std::sync::Barrier;
use std::thread;

use nomina::prelude::*;

use crate::lambda::{Term, app, free, hash, lam, name, var};

const THREADS: usize = 8;

fn at_once<R: Send>(work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    let (start, work) = (&Barrier::new(THREADS), &work);
    thread::scope(|scope| {
        let spawn = |index| {
            scope.spawn(move || {
                start.wait();
                work(index)
            })
        };
        let threads: Vec<_> = (0..THREADS).map(spawn).collect();
        threads.into_iter().map(|t| t.join().unwrap()).collect()
    })
}

#[test]
fn threads_race_to_do_the_work_that_waits_in_a_term() {
    let names: Vec<_> = (0..100).map(|i| name(&format!("v{i}"))).collect();
    let with = |leaf: &dyn Fn(Name<Term>) -> Term| {
        let level = |rest, &x| lam("b", app(app(rest, var("b")), leaf(x)));
        names.iter().fold(var("z"), level)
    };
    let value = |x| lam("c", app(var("y"), Term::Var(x)));
    let expected = with(&value);
    for _ in 0..3 {
        let term = names
            .iter()
            .fold(with(&Term::Var), |term, &x| term.subst(x, &value(x)));
        let results = at_once(|index| {
            let own = Name::fresh("own");
            match index % 3 {
                0 => assert!(term == expected),
                1 => assert_eq!(hash(&term), hash(&expected)),
                _ => assert_eq!(free(&term), free(&expected)),
            }
            (own, term.rename(name("y"), own), format!("{term:?}"))
        });
        let shown = format!("{expected:?}");
        for (own, renamed, text) in results {
            assert!(renamed.rename(own, name("y")) == expected);
            assert_eq!(text, shown);
        }
    }
}

#[test]
fn threads_agree_on_spelled_names_and_never_on_fresh_ones() {
    let made = at_once(|_| {
        let spelled = Vec::from_iter((0..200).map(|i| name(&format!("raced{i}"))));
        (
            spelled,
            Vec::from_iter((0..3000).map(|_| Name::<Term>::fresh("x"))),
        )
    });
    assert!(made.iter().all(|(spelled, _)| *spelled == made[0].0));
    let fresh: HashSet<_> = made.iter().flat_map(|(_, fresh)| fresh).collect();
    assert_eq!(fresh.len(), THREADS * 3000);
}
