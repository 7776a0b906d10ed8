//! Targets for which there is no vector code, and Miri, which cannot run its inline assembly.

use super::{CarrylessJob, DigitsJob, LanesJob, Tier};

pub(super) fn best() -> Tier {
    Tier::Portable
}

pub(crate) fn with_lanes<J: LanesJob>(job: J) -> Result<J::Output, J> {
    Err(job)
}

pub(crate) fn with_digits<J: DigitsJob>(job: J) -> Result<J::Output, J> {
    Err(job)
}

pub(crate) fn with_carryless<J: CarrylessJob>(job: J) -> Result<J::Output, J> {
    Err(job)
}
