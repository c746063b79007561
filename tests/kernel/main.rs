//! The kernel, through the public API alone.

mod oracle;
