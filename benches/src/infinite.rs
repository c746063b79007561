//! What a syntax pays for having infinite constructors, on terms that use none.

use nomina::{Family, Schema, prelude::*};
use nomina_instances::lambda;

use crate::harness::{Corpus, Sample, Table, case, time};
use crate::peers::workloads::{self, Workload};

/// The λ-calculus with some more constructors, and a normalizer for it.
macro_rules! calculus {
    ($module:ident { $($constructor:tt)* }) => {
        mod $module {
            use super::*;

            #[derive(Clone, PartialEq, Syntax)]
            enum Term {
                #[nomina(var)]
                Var(Name<Term>),
                App(Shared<Term>, Shared<Term>),
                Lam(Abs<Name<Term>, Term>),
                $($constructor)*
            }

            /// The spellings of `term` must be readable.
            fn convert(term: &lambda::Term) -> Term {
                nomina::deep(|| match term {
                    lambda::Term::Var(x) => Term::Var(Name::new(x.spelling())),
                    lambda::Term::App(f, a) => Term::App(convert(f).into(), convert(a).into()),
                    lambda::Term::Lam(abs) => {
                        let (x, body) = abs.open();
                        Term::Lam(Abs::new(Name::new(x.spelling()), convert(&body)))
                    }
                })
            }

            fn normalize(mut term: Term) -> Term {
                let mut arguments = Vec::new();
                loop {
                    term = match term {
                        Term::App(function, argument) => {
                            arguments.push(argument);
                            Term::clone(&function)
                        }
                        Term::Lam(abs) => match arguments.pop() {
                            Some(argument) => abs.instantiate(argument),
                            None => {
                                let (x, body) = abs.open();
                                return Term::Lam(Abs::new(x, nomina::deep(|| normalize(body))));
                            }
                        },
                        head => {
                            let normal = |a: &Shared<Term>| nomina::deep(|| normalize(Term::clone(a)));
                            let apply = |f: Term, a| Term::App(f.into(), normal(a).into());
                            return arguments.iter().rfold(head, apply);
                        }
                    }
                }
            }

            pub fn measure(workload: &Workload) -> Sample {
                let terms = workload.terms();
                let all = |terms: &[lambda::Term]| Vec::from_iter(terms.iter().map(|t| convert(&readable(t))));
                time(
                    || all(&terms),
                    |terms| Vec::from_iter(terms.iter().cloned().map(normalize)),
                    |_, found| assert!(*found == all(&workload.normal_forms(&terms))),
                )
            }
        }
    };
}

// Any further binder makes every node larger, so both get two constructors of the same sizes.
calculus!(finite { Fix(Abs<Name<Term>, Term>), Pair(Shared<Term>, Shared<Term>) });
calculus!(branching { Schema(Schema<Term, Term>), Family(Family<Term>) });

pub fn tables(corpus: &Corpus) -> Vec<Table> {
    let table = Table::ratios(
        "Normalization by substitution, in syntaxes with two more constructors",
        &["finite ones", "a schema and a family"],
    );
    vec![
        workloads::all(corpus)
            .iter()
            .fold(table, |table, workload| {
                let cells = [finite::measure, branching::measure].map(|measure| {
                    let workload = workload.clone();
                    case(move || measure(&workload))
                });
                table.row(&workload.name, cells)
            }),
    ]
}
