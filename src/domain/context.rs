//! The interface for arithmetic modulo m, through which each domain offers its fastest representation.
//!
//! A context holds what was precomputed from m, such as the constants of Montgomery's multiplication. Its type depends
//! on the value of m, so it cannot be returned. The caller passes a [`ContextJob`] to `run_modulo` instead, and the
//! domain runs that job in the context that it chooses. A domain with nothing better reduces by `div_rem`.

use alloc::string::String;
use core::marker::PhantomData;

use super::EuclideanDomain;
use super::widening::{Job, Widening};
use crate::error::{Error, overflow};
use crate::machine::arithmetic::{Monoid, Ring};

/// The domain `T` modulo one nonzero element.
pub trait Context<T>: Ring {
    /// Converts `value` to this context's representation of its class.
    fn encode(&self, value: &T) -> Self::Element;

    /// Returns the remainder that `div_rem` gives for this class, or [`Error::Overflow`] if it does not fit `T`.
    fn try_decode(&self, element: &Self::Element) -> Result<T, Error>;

    #[inline]
    fn decode(&self, element: &Self::Element) -> T {
        self.try_decode(element).unwrap_or_else(|_| overflow("the remainder"))
    }

    /// Writes the remainder as text. Only a context whose remainders may not fit `T` has to implement this.
    fn remainder_text(&self, _: &Self::Element) -> Option<String> {
        None
    }
}

/// An element that a `Residue` can store without knowing its type.
pub trait Storable: Clone + Send + Sync + 'static {
    /// The element as a few words, if its type is that small.
    fn to_words(&self) -> Option<[u64; 4]> {
        None
    }

    fn from_words(_: &[u64; 4]) -> Option<Self> {
        None
    }
}

impl<const N: usize> Storable for [u64; N] {
    #[inline]
    fn to_words(&self) -> Option<[u64; 4]> {
        (N <= 4).then(|| core::array::from_fn(|index| self.get(index).copied().unwrap_or(0)))
    }

    #[inline]
    fn from_words(words: &[u64; 4]) -> Option<Self> {
        words.first_chunk().copied()
    }
}

impl Storable for u64 {
    #[inline]
    fn to_words(&self) -> Option<[u64; 4]> {
        [*self].to_words()
    }

    #[inline]
    fn from_words(words: &[u64; 4]) -> Option<Self> {
        Some(words[0])
    }
}

impl Storable for alloc::vec::Vec<u64> {}

/// A closure that is generic over the context. [`modulo`] writes one.
pub trait ContextJob<T: EuclideanDomain>: Sized {
    type Output;

    fn run<C: Context<T>>(self, ring: C) -> Self::Output;

    /// Runs the job in a context that owns its data, so that the job may keep it and share it, as `Modulus` does.
    #[inline]
    fn run_prepared<C: Context<T, Element: Storable> + Send + Sync + 'static>(self, ring: C) -> Self::Output {
        self.run(ring)
    }

    /// Runs the job in a domain that has no context of its own, where each result is reduced by `div_rem`.
    #[inline]
    fn run_plain(self, modulus: &T) -> Self::Output {
        T::run_widened(InPlain(modulus, self))
    }
}

/// The job that builds a [`Plain`] context from the modulus, once the wide type is known, and runs `J` in it.
struct InPlain<'a, T, J>(&'a T, J);

impl<T: EuclideanDomain, J: ContextJob<T>> Job<T> for InPlain<'_, T, J> {
    type Output = J::Output;

    fn run<W: Widening<T>>(self) -> J::Output {
        self.1.run(Plain::<T, W> { modulus: &W::widen(self.0), widening: PhantomData })
    }
}

/// The context that computes in the wide type and reduces by `div_rem`. In a user's ring a class may have several
/// remainders, so elements that differ may still be congruent.
struct Plain<'a, T, W: Widening<T>> {
    modulus: &'a W::Wide,
    widening: PhantomData<T>,
}

impl<T, W: Widening<T>> Plain<'_, T, W> {
    fn reduce(&self, value: &W::Wide) -> W::Wide {
        value.div_rem(self.modulus).1
    }
}

impl<T, W: Widening<T>> Monoid for Plain<'_, T, W> {
    type Element = W::Wide;

    fn one(&self) -> W::Wide {
        self.reduce(&num_traits::one())
    }

    fn mul(&self, a: &W::Wide, b: &W::Wide) -> W::Wide {
        self.reduce(&(a.clone() * b.clone()))
    }

    /// `EuclideanDomain` gives nothing to hash. A constant does no harm, since the searches that need fingerprints run
    /// only in domains with contexts of their own.
    fn fingerprint(&self, _: &W::Wide) -> u64 {
        0
    }

    fn cost(&self) -> u64 {
        500
    }
}

impl<T, W: Widening<T>> Ring for Plain<'_, T, W> {
    fn zero(&self) -> W::Wide {
        self.reduce(&num_traits::zero())
    }

    fn add(&self, a: &W::Wide, b: &W::Wide) -> W::Wide {
        self.reduce(&(a.clone() + b.clone()))
    }

    fn sub(&self, a: &W::Wide, b: &W::Wide) -> W::Wide {
        self.reduce(&(a.clone() - b.clone()))
    }
}

impl<T, W: Widening<T>> Context<T> for Plain<'_, T, W> {
    fn encode(&self, value: &T) -> W::Wide {
        self.reduce(&W::widen(value))
    }

    fn try_decode(&self, element: &W::Wide) -> Result<T, Error> {
        W::narrow(element.clone())
    }
}

/// Builds a [`ContextJob`] for the domain `T`, from a body that sees `ring: &C` and what it captures.
///
/// Captured references have the lifetime `'a`, and an `Effort` has `'e`.
macro_rules! modulo {
    (<$T:ident: $Bound:path> |$ring:ident $(, $captured:ident: $Captured:ty)*| -> $Output:ty $body:block) => {
        modulo!(@job [$T: $Bound] [$T] $T, |$ring $(, $captured: $Captured)*| -> $Output $body)
    };
    (<$T:ty> |$ring:ident $(, $captured:ident: $Captured:ty)*| -> $Output:ty $body:block) => {
        modulo!(@job [] [] $T, |$ring $(, $captured: $Captured)*| -> $Output $body)
    };
    (@job [$($bounds:tt)*] [$($parameter:tt)*] $T:ty,
        |$ring:ident $(, $captured:ident: $Captured:ty)*| -> $Output:ty $body:block) => {{
        use $crate::domain::context::{Context, ContextJob};

        struct Closure<'a, 'e, $($bounds)*> {
            $($captured: $Captured,)*
            lifetimes: core::marker::PhantomData<&'a (&'e (), $T)>,
        }

        impl<'a, 'e, $($bounds)*> ContextJob<$T> for Closure<'a, 'e, $($parameter)*> {
            type Output = $Output;

            #[inline]
            fn run<C: Context<$T>>(self, ring: C) -> $Output {
                let (Self { $($captured,)* .. }, $ring) = (self, &ring);
                $body
            }
        }

        Closure::<$($parameter)*> { $($captured,)* lifetimes: core::marker::PhantomData }
    }};
}

pub(crate) use modulo;
