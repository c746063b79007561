//! Writing.

use std::any::Any;
use std::cell::RefCell;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use serde::ser::{Error, Serialize, Serializer};

use super::name::Written;
use super::scoped;
use crate::{Abs, AnyName, Name, Pattern, Shared, Syntax, deep};

thread_local!(static WRITER: RefCell<Writer> = RefCell::default());

#[derive(Default)]
struct Writer {
    /// The binders in scope, each with its number.
    bound: FxHashMap<AnyName, usize>,
    /// How many of them have each sort and spelling, by the spelled name.
    counts: FxHashMap<AnyName, usize>,
    table: Option<Table>,
}

/// What a [`Document`](super::Document) adds.
#[derive(Default)]
struct Table {
    /// As JSON. Equal nodes are one, so that the bytes do not depend on what happens to be shared.
    nodes: IndexSet<String>,
    generated: IndexSet<AnyName>,
    /// The nodes written under the current binders, by address. Each is kept alive.
    written: FxHashMap<(usize, usize), (usize, Box<dyn Any>)>,
}

/// The nodes of `value` and then its root, as JSON.
pub(super) fn flatten(value: &impl Serialize) -> serde_json::Result<(Vec<String>, String)> {
    let writer = Writer {
        table: Some(Table::default()),
        ..Writer::default()
    };
    let (root, writer) = scoped(&WRITER, writer, || json(value));
    Ok((
        writer
            .table
            .into_iter()
            .flat_map(|table| table.nodes)
            .collect(),
        root?,
    ))
}

/// By way of a `Value`, which sorts the keys of maps and refuses numbers that it cannot read back.
fn json(value: &impl Serialize) -> serde_json::Result<String> {
    serde_json::to_value(value).map(|value| value.to_string())
}

fn with_table<R>(work: impl FnOnce(&mut Table) -> R) -> Option<R> {
    WRITER.with_borrow_mut(|writer| writer.table.as_mut().map(work))
}

/// Writes `contents` in place or, in a document, to the table. `handle` is what has `address`.
fn node<S: Serializer>(
    serializer: S,
    (address, handle): ((usize, usize), Option<impl Any>),
    contents: &impl Serialize,
) -> Result<S::Ok, S::Error> {
    let index = match with_table(|table| table.written.get(&address).map(|&(index, _)| index)) {
        None => return deep(|| contents.serialize(serializer)),
        Some(Some(index)) => Some(index),
        Some(None) => {
            let text = deep(|| json(contents)).map_err(S::Error::custom)?;
            with_table(|table| {
                let index = table.nodes.insert_full(text).0;
                table
                    .written
                    .extend(handle.map(|it| (address, (index, Box::new(it) as _))));
                index
            })
        }
    };
    index.unwrap_or_default().serialize(serializer)
}

impl<T: Syntax + Serialize> Serialize for Shared<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let handle = Shared::is_join(self).then(|| self.clone());
        node(serializer, ((Shared::address(self), 0), handle), &**self)
    }
}

impl<P: Pattern + Serialize, T: Syntax + Serialize> Serialize for Abs<P, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let handle = self.0.is_join().then(|| self.clone());
        node(serializer, (self.0.address(), handle), &Opened(self))
    }
}

struct Opened<'a, P, T>(&'a Abs<P, T>);

impl<P: Pattern + Serialize, T: Syntax + Serialize> Serialize for Opened<'_, P, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let outer = with_table(|table| std::mem::take(&mut table.written));
        let mut binders = Binders(Vec::new());
        let result = self
            .0
            .0
            .open_at(|name| binders.bind(name))
            .serialize(serializer);
        with_table(|table| table.written = outer.unwrap_or_default());
        result
    }
}

/// Names that are in scope until this is dropped.
struct Binders(Vec<AnyName>);

impl Binders {
    fn bind(&mut self, stored: AnyName) -> AnyName {
        let name = stored.refresh();
        WRITER.with_borrow_mut(|writer| {
            let count = writer.counts.entry(name.as_spelled()).or_default();
            writer.bound.insert(name, *count);
            *count += 1;
        });
        self.0.push(name);
        name
    }
}

impl Drop for Binders {
    fn drop(&mut self) {
        WRITER.with_borrow_mut(|writer| {
            for name in &self.0 {
                writer.bound.remove(name);
                writer
                    .counts
                    .entry(name.as_spelled())
                    .and_modify(|count| *count -= 1);
            }
        });
    }
}

impl<X> Serialize for Name<X> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = AnyName::from(*self);
        let spelling = name.spelling();
        if !name.sort().tag.is_empty() {
            return Err(S::Error::custom(format!(
                "the name `{name}` has a run-time sort"
            )));
        }
        let written = if let Some(index) = name.index() {
            Written::Member(spelling, index)
        } else if !name.is_generated() {
            Written::Spelled(spelling)
        } else if let Some(number) = WRITER.with_borrow(|writer| writer.bound.get(&name).copied()) {
            Written::Bound(spelling, number)
        } else if let Some(number) = with_table(|table| table.generated.insert_full(name).0) {
            Written::Generated(spelling, number)
        } else {
            return Err(S::Error::custom(format!(
                "the fresh name `{name}` is free: wrap the whole value in `nomina::Document` to write it"
            )));
        };
        serializer.collect_str(&written)
    }
}
