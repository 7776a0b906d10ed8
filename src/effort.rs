//! Limits and progress reports for work that can be long.

use alloc::boxed::Box;
use core::{fmt, ops::ControlFlow};

use crate::error::Error;

/// The units of work between two calls of the callback, which take a few hundredths of a second.
const REPORT_INTERVAL: u64 = 1 << 25;

type Callback<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>;

/// How much work a search may do, and the callback that is told of its progress.
///
/// Work is counted, not timed, so a search ends the same way on every run. A unit is roughly a
/// nanosecond on a desktop processor. Making an `Effort` costs O(1).
///
/// ```
/// use core::ops::ControlFlow;
/// use euclidean_domain::{Effort, Error, Factorize, Integer};
///
/// let hard = ((Integer::ONE << 521) - 1) * ((Integer::ONE << 607) - 1);
/// let stopped = hard.factor_with(Effort::with_limit(1_000_000)).unwrap_err();
/// assert_eq!(stopped.reason, Error::GaveUp);
///
/// let impatient = Effort::unlimited().on_progress(|_| ControlFlow::Break(()));
/// assert_eq!(hard.factor_with(impatient).unwrap_err().reason, Error::Cancelled);
/// ```
pub struct Effort<'a> {
    progress: Progress,
    next_report: u64,
    /// The count at which work gives up. It is the limit, or less while `within` runs a method on a share of it.
    ceiling: u64,
    callback: Option<Callback<'a>>,
}

/// What the callback of an [`Effort`] is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The units of work so far.
    pub spent: u64,
    /// The units at which the search gives up.
    pub limit: u64,
}

impl<'a> Effort<'a> {
    /// The limit of `Effort::default()`, which gives up within about a minute in a release build.
    pub const DEFAULT_LIMIT: u64 = 36_000_000_000;

    /// Gives up rather than do more than `limit` units of work.
    pub const fn with_limit(limit: u64) -> Self {
        Self { progress: Progress { spent: 0, limit }, next_report: REPORT_INTERVAL, ceiling: limit, callback: None }
    }

    /// Never gives up.
    pub const fn unlimited() -> Self {
        Self::with_limit(u64::MAX)
    }

    /// Calls `callback` many times a second. If it breaks, the search ends with [`Error::Cancelled`].
    #[must_use]
    pub fn on_progress(self, callback: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self { callback: Some(Box::new(callback)), ..self }
    }

    /// Gives up now if `units` more would pass the limit.
    pub(crate) fn require(&self, units: u64) -> Result<(), Error> {
        if self.progress.spent.saturating_add(units) > self.ceiling { Err(Error::GaveUp) } else { Ok(()) }
    }

    /// Whether there is a limit or a callback. If there is neither, a caller need not take the time to estimate costs.
    #[inline]
    pub(crate) fn is_watched(&self) -> bool {
        self.ceiling < u64::MAX || self.callback.is_some()
    }

    /// Gives up now if work with an estimated cost of `units` is hopeless, which is if less than `units / fraction` is
    /// left. Within a share the whole estimate must be left, since another method can use what this one would waste.
    pub(crate) fn expect(&self, units: u64, fraction: u64) -> Result<(), Error> {
        self.require(if self.ceiling < self.progress.limit { units } else { units / fraction })
    }

    /// The units that may still be spent.
    pub(crate) fn left(&self) -> u64 {
        self.ceiling - self.progress.spent
    }

    /// Runs `work` on a share of at most `units`. Returns `None` if it gave up, so that the caller can try another
    /// method.
    pub(crate) fn within<T>(
        &mut self,
        units: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let outer = self.ceiling;
        self.ceiling = self.progress.spent + units.min(self.left());
        let result = work(self);
        self.ceiling = outer;
        match result {
            Err(Error::GaveUp) => Ok(None),
            result => result.map(Some),
        }
    }

    /// Counts work that is about to be done, and calls the callback if a report is due.
    pub(crate) fn spend(&mut self, units: u64) -> Result<(), Error> {
        self.require(units)?;
        self.progress.spent = self.progress.spent.saturating_add(units);
        if self.progress.spent >= self.next_report {
            self.next_report = self.progress.spent.saturating_add(REPORT_INTERVAL);
            if self.callback.as_mut().is_some_and(|callback| callback(self.progress).is_break()) {
                return Err(Error::Cancelled);
            }
        }
        Ok(())
    }

    /// Accounts for `count` operations of the same cost.
    pub(crate) fn spend_each(&mut self, count: usize, cost: u64) -> Result<(), Error> {
        self.spend(cost.saturating_mul(count as u64))
    }
}

impl Default for Effort<'_> {
    fn default() -> Self {
        Self::with_limit(Self::DEFAULT_LIMIT)
    }
}

impl fmt::Debug for Effort<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Effort").field("limit", &self.progress.limit).finish_non_exhaustive()
    }
}
