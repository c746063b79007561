//! Work on all cores, with results in order.

use std::{
    collections::VecDeque,
    env, fs,
    num::NonZero,
    ops::Range,
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver, RecvTimeoutError, SyncSender},
    },
    thread,
    time::Duration,
};

use crate::{outcome::Failure, output::Output};

/// How many batches each core may be ahead of the output, which bounds the results held back.
const LEAD: usize = 16;

/// A long list is cut into batches, because a job costs more than a small item does.
const ITEMS_PER_BATCH: usize = 64;

/// How long finished results may wait in the buffer for the next one.
const PATIENCE: Duration = Duration::from_millis(50);

/// The allocators reserve some 100 MiB of addresses for a thread, and may have a tenth of them.
const ADDRESSES_PER_THREAD: u64 = 1 << 30;

/// A batch, and where its results go.
type Job<R> = (Range<usize>, SyncSender<R>);

/// The number of cores, or what `NOMINA_THREADS` says, or fewer under `ulimit -v`.
pub fn threads() -> Result<usize, Failure> {
    let wanted = match env::var_os("NOMINA_THREADS").filter(|text| !text.is_empty()) {
        None => thread::available_parallelism().map_or(1, NonZero::get),
        Some(text) => (text.to_str().and_then(|text| text.parse().ok()))
            .map(NonZero::get)
            .ok_or_else(|| Failure::input("NOMINA_THREADS must be a whole number above 0"))?,
    };
    let most = address_limit().map_or(u64::MAX, |bytes| bytes / ADDRESSES_PER_THREAD);
    Ok((wanted as u64).min(most).max(1) as usize)
}

/// The bytes of address space that the process may have, where Linux limits them.
fn address_limit() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let (_, values) = limits.split_once("Max address space")?;
    values.split_whitespace().next()?.parse().ok()
}

/// Does `work` on each index below `count`, and hands the results to `print` in order.
///
/// It gives the number of results printed, which is less than `count` if `work` gave up on the
/// next index. By then the threads have ended, and so given back the memory that they kept.
///
/// The first failure is returned at once: work on later indices is left to end with the process.
pub fn in_order<R: Send + 'static>(
    count: usize,
    threads: usize,
    output: &mut Output,
    work: impl Fn(usize) -> Option<R> + Clone + Send + 'static,
    mut print: impl FnMut(usize, R, &mut Output) -> Result<(), Failure>,
) -> Result<usize, Failure> {
    let (jobs, queue) = mpsc::channel();
    let queue = Arc::new(Mutex::new(queue));
    let spawn = move |_| {
        let (queue, work) = (Arc::clone(&queue), work.clone());
        let builder = thread::Builder::new();
        builder.spawn(move || serve(&queue, work)).ok()
    };
    let workers: Vec<_> = (0..threads.min(count)).map_while(spawn).collect();

    let lead = LEAD * workers.len().max(1);
    let batch_size = (count / (lead * LEAD)).clamp(1, ITEMS_PER_BATCH);
    let mut batches = (0..count).step_by(batch_size).map_while(move |first| {
        let batch = first..count.min(first + batch_size);
        let (sender, results) = mpsc::sync_channel(batch.len());
        jobs.send((batch.clone(), sender)).ok()?;
        Some((batch, results))
    });
    let mut running: VecDeque<_> = batches.by_ref().take(lead).collect();
    let mut printed = 0;
    'batches: while let Some((batch, results)) = running.pop_front() {
        for index in batch {
            let Some(result) = receive(&results, output)? else {
                break 'batches;
            };
            print(index, result, output)?;
            printed += 1;
        }
        running.extend(batches.next());
    }
    drop((batches, running));
    for worker in workers {
        worker.join().expect("no work panics");
    }
    Ok(printed)
}

/// Does jobs until there are no more.
fn serve<R>(queue: &Mutex<Receiver<Job<R>>>, work: impl Fn(usize) -> Option<R>) {
    let next = || queue.lock().ok()?.recv().ok();
    while let Some((batch, results)) = next() {
        // Sending fails only when the results are no longer wanted.
        let _ = (batch.map_while(&work)).try_for_each(|result| results.send(result));
    }
}

/// The next result of a job, unless the job has given up.
fn receive<R>(results: &Receiver<R>, output: &mut Output) -> Result<Option<R>, Failure> {
    match results.recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => output.flush().map(|()| results.recv().ok()),
        received => Ok(received.ok()),
    }
}
