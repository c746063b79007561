//! Running a case in a process of its own.

use std::{
    env, fmt,
    process::{self, Command, Stdio},
    thread,
    time::Duration,
};

use cpu_time::ProcessTime;

use super::{Sample, timing::peak_memory};

const MAX_GIBIBYTES: u64 = 4;

/// The exit codes of a case that stops itself.
const TOO_SLOW: i32 = 3;
const TOO_LARGE: i32 = 4;

/// Why a case has no sample.
pub enum Stopped {
    TooSlow {
        seconds: u64,
    },
    TooLarge,
    /// Its check failed, or it crashed.
    Failed,
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stopped::TooSlow { seconds } => write!(f, "over {seconds} s"),
            Stopped::TooLarge => write!(f, "over {MAX_GIBIBYTES} GiB"),
            Stopped::Failed => write!(f, "FAILED"),
        }
    }
}

/// Starts this program again for the case at `place`, and reads its sample.
pub fn run(place: [usize; 4], seconds: u64) -> Result<Sample, Stopped> {
    let output = Command::new(env::current_exe().expect("the program knows its own path"))
        .args(["--case", &place.map(|index| index.to_string()).join(",")])
        .args(env::args_os().skip(1))
        .stderr(Stdio::inherit())
        .output()
        .expect("the program can start itself");
    let text = String::from_utf8_lossy(&output.stdout);
    let numbers: Vec<u64> = text.split_whitespace().flat_map(str::parse).collect();
    match (output.status.code(), &numbers[..]) {
        (Some(0), &[.., nanos, memory]) => Ok(Sample {
            time: Duration::from_nanos(nanos),
            memory,
        }),
        (Some(TOO_SLOW), _) => Err(Stopped::TooSlow { seconds }),
        (Some(TOO_LARGE), _) => Err(Stopped::TooLarge),
        _ => Err(Stopped::Failed),
    }
}

/// The other end of [`run`]: measures `case` on a thread with `stack` bytes of stack.
pub fn serve(case: impl FnOnce() -> Sample + Send, stack: usize, timeout: Duration) {
    let clock = ProcessTime::now();
    thread::spawn(move || {
        loop {
            thread::sleep(Duration::from_millis(100));
            if clock.elapsed() > timeout {
                process::exit(TOO_SLOW);
            } else if peak_memory() > MAX_GIBIBYTES << 30 {
                process::exit(TOO_LARGE);
            }
        }
    });
    let report = || {
        let Sample { time, memory } = case();
        println!("{} {memory}", time.as_nanos());
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(stack);
        thread.spawn_scoped(scope, report).expect("a thread starts");
    });
}
