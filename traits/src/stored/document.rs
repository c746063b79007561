//! The envelope for stored terms.

use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::Value;

use super::{reader, writer};

const VERSION: u32 = 1;

/// A value to be stored with serde, with any terms in it. It needs the `serde` feature.
///
/// Derive `Serialize` and `Deserialize` for your syntax as usual. Within one document:
///
/// - A free name made by [`Name::new`](crate::Name::new) is read as that same name.
/// - A free name that is fresh is read as one new fresh name, wherever it stands.
/// - Terms are a flat list of nodes, so that depth meets no format's limit on nesting. What is
///   shared is stored once for each number of binders that it stands under.
/// - Alpha-equivalent terms with the same spellings, and the same in their
///   [`Ignore`](crate::Ignore) fields, give the same bytes, unless they hold a `HashMap`.
///
/// ```
/// use nomina::{Document, prelude::*};
/// use serde::{Deserialize, Serialize};
///
/// #[derive(Clone, Debug, PartialEq, Syntax, Serialize, Deserialize)]
/// enum Term {
///     #[nomina(var)]
///     Var(Name<Term>),
///     Lam(Abs<Name<Term>, Term>),
/// }
///
/// let id = Term::Lam(Abs::bind("x", Term::Var));
/// let text = serde_json::to_string(&Document(&id))?;
/// assert_eq!(text, r#"{"nomina":1,"nodes":[["x@0",{"Var":"x@0"}]],"root":{"Lam":0}}"#);
/// assert_eq!(serde_json::from_str::<Document<Term>>(&text)?.0, id);
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// The value is stored as `serde_json` sees it, also in a binary format. Writing what JSON cannot
/// give back, such as an infinite float, is an error. The book's page "Storing terms" gives the
/// format.
///
/// A term can also be written with no document around it. Then its nodes are nested in place, and
/// a free name that is fresh is an error. A [`Family`](crate::Family) cannot be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Document<T>(pub T);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Document", deny_unknown_fields)]
struct Envelope {
    #[serde(deserialize_with = "known_version")]
    nomina: u32,
    nodes: Vec<Json>,
    root: Json,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!(
            "the document has format version {other}, and this nomina reads version {VERSION}"
        ))),
    }
}

/// JSON text. A format that people read shows its structure.
struct Json(String);

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return serializer.serialize_str(&self.0);
        }
        serde_json::from_str::<Value>(&self.0)
            .map_err(ser::Error::custom)?
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => Value::deserialize(deserializer).map(|value| Json(value.to_string())),
            false => String::deserialize(deserializer).map(Json),
        }
    }
}

impl<T: Serialize> Serialize for Document<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (nodes, root) = writer::flatten(&self.0).map_err(ser::Error::custom)?;
        let nodes = nodes.into_iter().map(Json).collect();
        Envelope {
            nomina: VERSION,
            nodes,
            root: Json(root),
        }
        .serialize(serializer)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for Document<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Envelope { nodes, root, .. } = Envelope::deserialize(deserializer)?;
        let nodes = nodes.into_iter().map(|Json(text)| text).collect();
        reader::unflatten(nodes, &root.0)
            .map(Document)
            .map_err(de::Error::custom)
    }
}
