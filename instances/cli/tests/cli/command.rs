//! What all subcommands share.

use crate::support::nomina;

#[test]
fn wrong_usage_exits_with_2() {
    assert_eq!(
        nomina(&["frobnicate"], "").fails(2, &["frobnicate"]).stdout,
        ""
    );
    nomina(&[], "").fails(2, &["Usage"]);
}

#[test]
fn every_help_shows_an_example() {
    let mut pending = vec![Vec::<String>::new()];
    while let Some(path) = pending.pop() {
        let arguments: Vec<_> = path.iter().map(String::as_str).chain(["-h"]).collect();
        let help = nomina(&arguments, "").success();
        assert!(
            help.contains("Example"),
            "no example in the help of {path:?}"
        );
        let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        for name in names.filter(|name| *name != "help") {
            pending.push([&path[..], &[name.to_owned()]].concat());
        }
    }
}

#[test]
fn completions_are_generated() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            nomina(&["completions", shell], "")
                .success()
                .contains("completions")
        );
    }
}
