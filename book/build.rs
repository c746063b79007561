//! Makes each page the documentation of a module, so that its Rust blocks are doctests.

use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=src");
    let book = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut unread, mut code) = (
        vec![book.join("src"), book.join("../README.md")],
        String::new(),
    );
    while let Some(path) = unread.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            unread.extend(entries.map(|entry| entry.expect("the book can be listed").path()));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            let page = path
                .strip_prefix(book)
                .expect("it was joined to that")
                .to_string_lossy();
            let module = page
                .to_lowercase()
                .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            code += &format!(
                "#[doc = include_str!({path:?})] mod {} {{}}\n",
                module.trim_matches('_')
            );
        }
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("pages.rs"), code).expect("OUT_DIR can be written");
}
