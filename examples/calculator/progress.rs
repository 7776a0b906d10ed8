//! A progress line on standard error, if that is a terminal.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use euclidean_domain::Effort;

static SHOWN: AtomicBool = AtomicBool::new(false);

/// The library's default limit on work. If standard error is a terminal, it shows there how much has been spent.
pub fn effort() -> Effort<'static> {
    if !io::stderr().is_terminal() {
        return Effort::default();
    }
    Effort::default().on_progress(|progress| {
        SHOWN.store(true, Ordering::Relaxed);
        eprint!("\rsearching: {:.1}% of the effort limit", 100.0 * progress.spent as f64 / progress.limit as f64);
        ControlFlow::Continue(())
    })
}

/// Erases the progress line, if one was shown.
pub fn clear() {
    if SHOWN.swap(false, Ordering::Relaxed) {
        eprint!("\r{:40}\r", "");
    }
}
