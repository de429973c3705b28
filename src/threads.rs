//! Work on a second core where there is one. wasm has no threads, and does the same work in turn.

use std::panic::resume_unwind;
use std::thread;

fn has_cores() -> bool {
    cfg!(not(target_family = "wasm")) && thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

/// Runs two pieces of work, at once where that is possible.
pub(crate) fn both<A: Send, B>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    if !has_cores() {
        return (first(), second());
    }
    thread::scope(|scope| {
        let first = scope.spawn(first);
        let second = second();
        (first.join().unwrap_or_else(|panic| resume_unwind(panic)), second)
    })
}

/// Work that may still be running.
pub(crate) enum Job<T> {
    Done(T),
    Running(thread::JoinHandle<T>),
}

impl<T: Send + 'static> Job<T> {
    pub(crate) fn start(work: impl FnOnce() -> T + Send + 'static) -> Self {
        if has_cores() { Self::Running(thread::spawn(work)) } else { Self::Done(work()) }
    }

    pub(crate) fn wait(self) -> T {
        match self {
            Self::Done(result) => result,
            Self::Running(handle) => handle.join().unwrap_or_else(|panic| resume_unwind(panic)),
        }
    }
}
