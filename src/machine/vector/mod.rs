//! The processor's vector instructions and the optimiser's barrier: the crate's only `unsafe`.
//!
//! A value of a [`Lanes`] type can be made only after its instructions were detected, so it is a proof that they are
//! safe to use. The algorithms are safe code elsewhere, written once over these traits. Each is wrapped as a job, a
//! closure that is generic over the instruction set, and has a portable counterpart for processors without vectors.
#![allow(unsafe_code)]

mod aligned;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod avx512;
mod barrier;
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))), path = "undetected.rs")]
mod detected;
mod lanes;
#[cfg(test)]
pub(crate) mod model;

pub(crate) use aligned::Aligned;
pub(crate) use barrier::opaque;
pub(crate) use detected::{with_carryless, with_digits, with_lanes};
pub(crate) use lanes::{Carryless, Digits, Lanes, Words};

/// The most lanes of any tier.
pub(crate) const MAX_WIDTH: usize = 8;

/// The instruction sets, each of which includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Tier {
    Portable,
    /// AVX2 with FMA, BMI and the carry-less multiplication of 128 bits.
    Avx2,
    /// AVX-512 with the subset DQ.
    Avx512,
    /// AVX-512 with IFMA, which multiplies integers of 52 bits, and the carry-less multiplication of 512 bits.
    Ifma,
}

/// The variable `EUCLIDEAN_DOMAIN_TIER`, at compile time, caps the tier for tests and benchmarks.
const CAP: Tier = match option_env!("EUCLIDEAN_DOMAIN_TIER") {
    None => Tier::Ifma,
    Some(name) => match name.as_bytes() {
        b"portable" => Tier::Portable,
        b"avx2" => Tier::Avx2,
        b"avx512" => Tier::Avx512,
        _ => panic!("EUCLIDEAN_DOMAIN_TIER must be `portable`, `avx2` or `avx512`"),
    },
};

#[cfg(test)]
std::thread_local!(static TEST_CAP: core::cell::Cell<Tier> = const { core::cell::Cell::new(CAP) });

/// The best tier that may be used. It is the same throughout a run.
#[inline]
pub(crate) fn tier() -> Tier {
    #[cfg(test)]
    let cap = TEST_CAP.get();
    #[cfg(not(test))]
    let cap = CAP;
    let best = detected::best();
    if best < cap { best } else { cap }
}

/// Runs a test once on each tier that the processor has.
#[cfg(test)]
pub(crate) fn for_each_tier(mut test: impl FnMut()) {
    for cap in [Tier::Portable, Tier::Avx2, Tier::Avx512, Tier::Ifma] {
        TEST_CAP.set(cap);
        if tier() == cap {
            test();
        }
    }
    TEST_CAP.set(CAP);
}

/// Defines the traits of the jobs that the functions `with_…` run. They stand in for closures, which cannot be generic.
macro_rules! job_traits {
    ($($Job:ident: $Bound:ident),*) => {$(
        pub(crate) trait $Job {
            type Output;

            /// Does the work. It must be inlined, with all that it calls, to be compiled for the instructions.
            fn run<L: $Bound>(self, lanes: L) -> Self::Output;
        }
    )*};
}

job_traits!(LanesJob: Lanes, DigitsJob: Digits, CarrylessJob: Carryless);
