//! What all readers share: decoded text, places in it, and errors that show a place.
//!
//! ```
//! use nomina_instances::{lambda, source::Source};
//!
//! let source = Source::from_bytes("demo", b"-- caf\xE9\r\nlet x ; y");
//! let error = lambda::parse(&source).next().unwrap().unwrap_err();
//! assert_eq!(error.message(), "expected `=`, found `;`");
//! assert_eq!((error.line(), error.column()), (2, 7));
//! ```

mod decode;
mod diagnostic;
mod escape;
mod lexicon;
mod scanner;
mod text;

pub use diagnostic::Diagnostic;
pub(crate) use escape::unicode_escape;
pub(crate) use lexicon::Lexicon;
pub(crate) use scanner::Scanner;
pub use text::{Source, Span};
