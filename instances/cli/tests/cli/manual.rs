//! The command output that the README and the book show.
//!
//! In a `console` block, a line that begins with `$ ` is run by the shell in the root of the
//! repository. The lines after it are its standard output and then its standard error.

use std::{env, fs, iter, path::Path, path::PathBuf, process::Command};

use crate::support::root;

fn pages(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries
            .flat_map(|entry| pages(entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(
            path.extension()
                .is_some_and(|it| it == "md")
                .then_some(path),
        ),
    }
}

fn output_of(line: &str) -> String {
    let ours = Path::new(env!("CARGO_BIN_EXE_nomina"))
        .parent()
        .unwrap()
        .to_owned();
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(iter::once(ours).chain(env::split_paths(&path))).unwrap();
    let mut shell = Command::new("sh");
    shell
        .args(["-c", line])
        .current_dir(root())
        .env("PATH", path)
        .env_remove("CLICOLOR_FORCE");
    let output = shell.output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn shown_output_is_what_the_command_prints() {
    let mut checked = 0;
    for page in ["README.md", "book/src"]
        .into_iter()
        .flat_map(|path| pages(root().join(path)))
    {
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1) {
            let block = &block[..block.find("\n```").unwrap()];
            for exchange in block.split("\n$ ").skip(1) {
                let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let printed = output_of(line);
                assert_eq!(
                    printed.trim_end(),
                    shown.trim_end(),
                    "{}: {line}",
                    page.display()
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 0);
}
