//! Deep terms on a small stack.
//!
//! Terms are compared with `assert!`, so that a failure does not print them.

#[path = "../kernel/lambda.rs"]
mod lambda;
mod patterns;
mod shapes;

/// A million with `--release`. A debug build is too slow for that.
const DEPTH: usize = if cfg!(debug_assertions) {
    20_000
} else {
    1_000_000
};

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(512 * 1024);
    thread.spawn(work).unwrap().join().unwrap();
}
