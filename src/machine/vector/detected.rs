//! Detects the instruction sets on x86-64. Only this file makes the values that prove an instruction set to be present.
//!
//! Each `with_…` runs a job on the best tier, or hands it back if there is only the portable one.

use super::avx2::{Avx2, Pclmul};
use super::avx512::{Avx512, Ifma, Vpclmul};
use super::{CarrylessJob, DigitsJob, LanesJob, Tier, Words, tier};

cpufeatures::new!(has_avx2, "avx2", "fma", "bmi1", "bmi2", "pclmulqdq");
cpufeatures::new!(has_avx512, "avx512f", "avx512dq");
cpufeatures::new!(has_ifma, "avx512ifma", "vpclmulqdq");
cpufeatures::new!(has_pclmul, "pclmulqdq");

#[inline]
pub(super) fn best() -> Tier {
    match (has_avx2::get(), has_avx512::get(), has_ifma::get()) {
        (false, ..) => Tier::Portable,
        (true, false, _) => Tier::Avx2,
        (true, true, false) => Tier::Avx512,
        (true, true, true) => Tier::Ifma,
    }
}

macro_rules! enter {
    ($job:ident, $Proof:ident) => {{
        // SAFETY: the caller has matched the detected tier.
        let lanes = unsafe { $Proof::detected() };
        Ok(lanes.enter(
            #[inline(always)]
            || $job.run(lanes),
        ))
    }};
}

pub(crate) fn with_lanes<J: LanesJob>(job: J) -> Result<J::Output, J> {
    match tier() {
        Tier::Portable => Err(job),
        Tier::Avx2 => enter!(job, Avx2),
        Tier::Avx512 | Tier::Ifma => enter!(job, Avx512),
    }
}

pub(crate) fn with_digits<J: DigitsJob>(job: J) -> Result<J::Output, J> {
    match tier() {
        Tier::Portable => Err(job),
        Tier::Avx2 => enter!(job, Avx2),
        Tier::Avx512 => enter!(job, Avx512),
        Tier::Ifma => enter!(job, Ifma),
    }
}

pub(crate) fn with_carryless<J: CarrylessJob>(job: J) -> Result<J::Output, J> {
    match tier() {
        // Many processors without AVX2 have this instruction.
        Tier::Portable if best() == Tier::Portable && super::CAP > Tier::Portable && has_pclmul::get() => {
            enter!(job, Pclmul)
        }
        Tier::Portable => Err(job),
        Tier::Avx2 | Tier::Avx512 => enter!(job, Pclmul),
        Tier::Ifma => enter!(job, Vpclmul),
    }
}
