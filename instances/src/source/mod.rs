//! What all readers share: decoded text, places in it, errors that show a place, and a scanner.
//!
//! ```
//! use nomina_instances::source::{Lexicon, Scanner, Source};
//!
//! const LEXICON: Lexicon = Lexicon::new().line_comment("--").keywords(&["let"]);
//!
//! let source = Source::from_bytes("demo", b"-- caf\xE9\r\nlet x ; y");
//! let mut scanner = Scanner::new(&source, &LEXICON);
//! assert!(scanner.eat("let"));
//! assert_eq!(scanner.name(), Some("x"));
//!
//! let error = scanner.expect("=").unwrap_err();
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
pub use lexicon::Lexicon;
pub use scanner::Scanner;
pub use text::{Source, Span};
