//! The folder of inputs, if one was given.

use std::{fs, path::PathBuf};

/// Where sections find their inputs.
pub struct Corpus(Option<PathBuf>);

impl Corpus {
    pub(super) fn new(folder: Option<PathBuf>) -> Self {
        Corpus(folder)
    }

    /// The files whose names end in `suffix`, in the folder or in its subfolder `area`, in order.
    /// If there are none, a section uses workloads of its own.
    pub fn files(&self, area: &str, suffix: &str) -> Vec<PathBuf> {
        let folders = self
            .0
            .iter()
            .flat_map(|folder| [folder.clone(), folder.join(area)]);
        let entries = folders.flat_map(fs::read_dir).flatten().flatten();
        let mut files: Vec<_> = entries.map(|entry| entry.path()).collect();
        files.retain(|file| file.to_string_lossy().ends_with(suffix));
        files.sort();
        files
    }
}
