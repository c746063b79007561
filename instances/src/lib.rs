//! Syntax with bindings.
