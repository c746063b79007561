//! Tests of the README and the book: their Rust blocks run, and their links lead somewhere.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));

#[cfg(test)]
mod links {
    use std::fs;
    use std::path::{Path, PathBuf};

    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

    fn root() -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("..")
            .canonicalize()
            .unwrap()
    }

    fn pages(folder: &Path) -> Vec<PathBuf> {
        let paths = fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let files = paths.flat_map(|path| {
            if path.is_dir() {
                pages(&path)
            } else {
                vec![path]
            }
        });
        files
            .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
            .collect()
    }

    /// The targets of a page's links and pictures, and the anchors of its headings.
    fn links_and_anchors(page: &Path) -> (Vec<String>, Vec<String>) {
        let (mut links, mut anchors, mut heading) = (Vec::new(), Vec::new(), String::new());
        for event in Parser::new_ext(&fs::read_to_string(page).unwrap(), Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    links.push(dest_url.to_string());
                }
                Event::Start(Tag::Heading { .. }) => heading.clear(),
                Event::Text(text) | Event::Code(text) => heading += &text,
                Event::End(TagEnd::Heading(_)) => {
                    heading.retain(|c| c.is_alphanumeric() || " -_".contains(c));
                    anchors.push(heading.to_lowercase().replace(' ', "-"));
                }
                _ => {}
            }
        }
        (links, anchors)
    }

    #[test]
    fn every_link_leads_somewhere() {
        let book = root().join("book/src");
        let outside = ["README.md", "CONTRIBUTING.md"].map(|file| root().join(file));
        let mut broken = Vec::new();
        for page in pages(&book).into_iter().chain(outside) {
            for link in links_and_anchors(&page)
                .0
                .iter()
                .filter(|link| !link.contains("://"))
            {
                let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
                let target = if file.is_empty() {
                    page.clone()
                } else {
                    page.with_file_name(file)
                };
                let works = target.canonicalize().is_ok_and(|target| {
                    // The built book has nothing but its own folder.
                    (target.starts_with(&book) || !page.starts_with(&book))
                        && (anchor.is_empty()
                            || links_and_anchors(&target).1.contains(&anchor.into()))
                });
                broken.extend((!works).then(|| format!("{}: {link}", page.display())));
            }
        }
        assert!(broken.is_empty(), "broken links: {broken:#?}");
    }

    #[test]
    fn every_page_is_in_the_summary() {
        let (book, summary) = (root().join("book/src"), root().join("book/src/SUMMARY.md"));
        let listed: Vec<_> = links_and_anchors(&summary)
            .0
            .iter()
            .map(|link| book.join(link))
            .collect();
        for page in pages(&book) {
            assert!(
                page == summary || listed.contains(&page),
                "{} is not listed",
                page.display()
            );
        }
    }
}
