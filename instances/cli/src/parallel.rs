//! Work on all cores, with results in order.

use std::{
    collections::VecDeque,
    ops::Range,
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

/// Does `work` on each index below `count`, and hands the results to `print` in order.
///
/// It gives the number of results printed. That is less than `count` if `work` gave up on the
/// next index, and then all other work has ended too.
///
/// The first failure is returned at once: work on later indices is left to end with the process.
pub fn in_order<R: Send + 'static>(
    count: usize,
    output: &mut Output,
    work: impl Fn(usize) -> Option<R> + Send + Sync + 'static,
    mut print: impl FnMut(usize, R, &mut Output) -> Result<(), Failure>,
) -> Result<usize, Failure> {
    let lead = LEAD * rayon::current_num_threads();
    let batch_size = (count / (lead * LEAD)).clamp(1, ITEMS_PER_BATCH);
    let work = Arc::new(work);
    let mut batches = (0..count).step_by(batch_size).map(|first| {
        let batch = first..count.min(first + batch_size);
        (start(batch.clone(), Arc::clone(&work)), batch)
    });
    let mut running: VecDeque<_> = batches.by_ref().take(lead).collect();
    while let Some((results, batch)) = running.pop_front() {
        for index in batch {
            let Some(result) = receive(&results, output)? else {
                let later = running.into_iter().flat_map(|(results, _)| results);
                later.for_each(drop);
                return Ok(index);
            };
            print(index, result, output)?;
        }
        running.extend(batches.next());
    }
    Ok(count)
}

/// Starts a job on the batch, and gives the channel of its results.
fn start<R: Send + 'static>(
    batch: Range<usize>,
    work: Arc<impl Fn(usize) -> Option<R> + Send + Sync + 'static>,
) -> Receiver<R> {
    let (sender, receiver) = mpsc::sync_channel(batch.len());
    rayon::spawn_fifo(move || {
        // Sending fails only when the results are no longer wanted.
        let _ = (batch.map_while(&*work)).try_for_each(|result| sender.send(result));
    });
    receiver
}

/// The next result of a job, unless the job has given up.
fn receive<R>(results: &Receiver<R>, output: &mut Output) -> Result<Option<R>, Failure> {
    match results.recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => output.flush().map(|()| results.recv().ok()),
        received => Ok(received.ok()),
    }
}
