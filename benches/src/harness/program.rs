//! Timing another program.

use std::{
    fs,
    process::{Command, Stdio},
    time::Duration,
};

use super::Sample;

/// The processor time of one run of `command`, which must succeed. It is read from Linux's
/// `/proc`, in hundredths of a second.
pub fn time_program(command: &mut Command) -> Sample {
    let before = time_of_children();
    let status = command.stdout(Stdio::null()).status();
    assert!(
        status.as_ref().is_ok_and(|status| status.success()),
        "{command:?}: {status:?}"
    );
    Sample {
        time: time_of_children() - before,
        memory: 0,
    }
}

fn time_of_children() -> Duration {
    let stat = fs::read_to_string("/proc/self/stat").expect("this is Linux");
    let (_, fields) = stat
        .rsplit_once(')')
        .expect("the program's name is in parentheses");
    let user_and_system = fields.split_whitespace().skip(13).take(2);
    Duration::from_millis(10 * user_and_system.flat_map(str::parse::<u64>).sum::<u64>())
}
