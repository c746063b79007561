//! The limit that `--max-memory` sets on the whole process.
//!
//! One step can take any amount of memory, so a thread of its own does the measuring.

use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::Duration,
};

use nomina_instances::source::{Source, Span};

use crate::{outcome::Failure, output::Output};

/// The default limit, in mebibytes.
pub const MAX: usize = 2500;

/// How often the memory is measured.
const INTERVAL: Duration = Duration::from_millis(10);

/// Work side by side gets one part in this many of the room, as it still grows while it stops.
const SHARED_PART: usize = 3;

/// The mebibytes by which the process may grow without any work being to blame.
const NOISE: usize = 8;

/// Ends the process, with the results so far and exit 3, once it holds too much.
pub struct Guard(Arc<Mutex<Watch>>);

struct Watch {
    /// The most mebibytes that the process may hold now.
    ceiling: usize,
    /// What is being worked on, once the input is read.
    place: Option<Span>,
    /// If there is such a flag, passing the ceiling raises it and ends nothing.
    stop: Option<Arc<AtomicBool>>,
}

impl Guard {
    /// Holds the process to `limit` mebibytes from now on, while it works on `source`.
    pub fn start(limit: usize, source: &Arc<Source>, output: &Output) -> Self {
        let watch = Arc::new(Mutex::new(Watch {
            ceiling: limit,
            place: None,
            stop: None,
        }));
        let (guard, source, output) = (Guard(watch.clone()), source.clone(), output.clone());
        thread::spawn(move || {
            let guard = Guard(watch);
            loop {
                thread::sleep(INTERVAL);
                let watch = guard.watch();
                match &watch.stop {
                    _ if in_use() <= watch.ceiling => {}
                    Some(stop) => stop.store(true, Ordering::Relaxed),
                    None => output.abort(failure(limit, &source, watch.place)),
                }
            }
        });
        guard
    }

    /// Blames what is at `place` from now on.
    pub fn work_on(&self, place: Span) {
        self.watch().place = Some(place);
    }

    /// Runs `work`, which does many things at once, so that no one of them can be blamed. It is
    /// given a flag and some mebibytes, far fewer than the limit leaves. If it takes more, the
    /// flag is raised, and it must give up and free what it holds.
    pub fn share<T>(&self, work: impl FnOnce(Arc<AtomicBool>, usize) -> T) -> T {
        let (stop, before) = (Arc::default(), in_use());
        let mut watch = self.watch();
        let limit = watch.ceiling;
        let room = limit.saturating_sub(before) / SHARED_PART;
        watch.ceiling = before + room;
        watch.stop = Some(Arc::clone(&stop));
        drop(watch);

        let result = work(stop, room);

        // The work can overshoot a very low limit, and the allocator keeps what was freed for a
        // while. That is no fault of what runs next.
        let kept = if before < limit { in_use() + NOISE } else { 0 };
        let mut watch = self.watch();
        (watch.ceiling, watch.stop) = (limit.max(kept), None);
        result
    }

    fn watch(&self) -> MutexGuard<'_, Watch> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Guard {
    /// The command has its outcome, which nothing may replace.
    fn drop(&mut self) {
        self.watch().ceiling = usize::MAX;
    }
}

/// The mebibytes that this process holds, or 0 where the system does not say.
fn in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem >> 20)
}

fn failure(limit: usize, source: &Source, place: Option<Span>) -> Failure {
    let within = format!("within the memory limit of {limit} MiB");
    let message = match place {
        Some(span) => (source.error(span, format!("no result {within}"))).to_string(),
        None => format!("cannot read {} {within}", source.name()),
    };
    Failure::limit(message, "--max-memory")
}
