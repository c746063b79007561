//! Work on all cores, with results in order.

use std::{
    collections::VecDeque,
    sync::{Arc, mpsc},
    time::Duration,
};

use crate::{outcome::Failure, output::Output};

/// How many items each core may be ahead of the output, which bounds the results held back.
const LEAD: usize = 32;

/// How long finished results may wait in the buffer for the next one.
const PATIENCE: Duration = Duration::from_millis(50);

/// Does `work` on each of the `items`, and hands the results to `print` in order.
///
/// The first failure is returned at once: work on later items is left to end with the process.
pub fn in_order<T: Send + 'static, R: Send + 'static>(
    items: Vec<T>,
    things: &'static str,
    output: &mut Output,
    work: impl Fn(T) -> R + Send + Sync + 'static,
    mut print: impl FnMut(R, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let bar = output.progress(Some(items.len() as u64), things);
    let work = Arc::new(work);
    let mut jobs = items.into_iter().map(|item| {
        let (work, (sender, receiver)) = (Arc::clone(&work), mpsc::sync_channel(1));
        rayon::spawn_fifo(move || drop(sender.send(work(item))));
        receiver
    });
    let mut running: VecDeque<_> = jobs
        .by_ref()
        .take(LEAD * rayon::current_num_threads())
        .collect();
    while let Some(job) = running.pop_front() {
        let result = match job.recv_timeout(PATIENCE) {
            Ok(result) => result,
            Err(_) => {
                output.flush()?;
                job.recv()
                    .expect("a job sends its result or aborts the process")
            }
        };
        print(result, output)?;
        bar.inc(1);
        running.extend(jobs.next());
    }
    Ok(())
}
