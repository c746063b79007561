//! Work on all cores, with results in order.

use std::{
    collections::VecDeque,
    iter,
    sync::{
        Arc,
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    time::Duration,
};

use crate::{outcome::Failure, output::Output};

/// How many batches each core may be ahead of the output, which bounds the results held back.
const LEAD: usize = 16;

/// A long list is cut into batches, because a job costs more than a small item does.
const ITEMS_PER_BATCH: usize = 64;

/// How long finished results may wait in the buffer for the next one.
const PATIENCE: Duration = Duration::from_millis(50);

/// Does `work` on each of the `items`, and hands the results to `print` in order.
///
/// While it waits for a result, it now and then calls `watch` with the index of that item and
/// the number of items being worked on.
///
/// The first failure is returned at once: work on later items is left to end with the process.
pub fn in_order<T: Send + 'static, R: Send + 'static>(
    items: Vec<T>,
    things: &'static str,
    output: &mut Output,
    work: impl Fn(T) -> R + Send + Sync + 'static,
    watch: impl Fn(usize, usize) -> Result<(), Failure>,
    mut print: impl FnMut(R, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let bar = output.progress(Some(items.len() as u64), things);
    let lead = LEAD * rayon::current_num_threads();
    let batch_size = (items.len() / (lead * LEAD)).clamp(1, ITEMS_PER_BATCH);
    let (mut items, work) = (items.into_iter(), Arc::new(work));
    let mut batches = iter::from_fn(|| {
        let batch: Vec<_> = items.by_ref().take(batch_size).collect();
        (!batch.is_empty()).then(|| start(batch, Arc::clone(&work)))
    });
    let mut running: VecDeque<_> = batches.by_ref().take(lead).collect();
    let mut index = 0;
    while let Some((results, length)) = running.pop_front() {
        for _ in 0..length {
            let result = loop {
                match results.recv_timeout(PATIENCE) {
                    Ok(result) => break result,
                    Err(RecvTimeoutError::Timeout) => {
                        output.flush()?;
                        // Each unfinished batch holds one handle on the work.
                        let unfinished = Arc::strong_count(&work) - 1;
                        watch(index, unfinished.clamp(1, rayon::current_num_threads()))?;
                    }
                    Err(RecvTimeoutError::Disconnected) => panic!("a job has panicked"),
                }
            };
            print(result, output)?;
            bar.inc(1);
            index += 1;
        }
        running.extend(batches.next());
    }
    Ok(())
}

/// Starts a job on the batch, and gives the channel of its results and their number.
fn start<T: Send + 'static, R: Send + 'static>(
    batch: Vec<T>,
    work: Arc<impl Fn(T) -> R + Send + Sync + 'static>,
) -> (Receiver<R>, usize) {
    let (length, (sender, receiver)) = (batch.len(), mpsc::sync_channel(batch.len()));
    rayon::spawn_fifo(move || {
        // Sending fails only when the results are no longer wanted.
        let _ = batch
            .into_iter()
            .try_for_each(|item| sender.send(work(item)));
    });
    (receiver, length)
}
