//! The one route for products modulo m: a context that each domain prepares in its best form.

use core::marker::PhantomData;

use super::EuclideanDomain;
use super::power::{power, try_power};
use super::widening::{Job, Widening};
use crate::effort::Effort;
use crate::error::{Error, overflow};

/// An associative multiplication whose work can be counted. Equal elements have equal forms.
pub trait Monoid {
    type Element: Clone + PartialEq;

    fn one(&self) -> Self::Element;

    /// Passing the same reference twice may be faster.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// A word that equal elements share, whose low bits look random.
    fn fingerprint(&self, element: &Self::Element) -> u64;

    /// The cost of `mul` in units of effort.
    fn cost(&self) -> u64;

    /// `base` to an exponent in limbs, without leading zero limbs.
    #[inline]
    fn pow(&self, base: &Self::Element, exponent: &[u64]) -> Self::Element {
        power(self.one(), base, exponent, |a, b| self.mul(a, b))
    }

    /// [`mul`](Self::mul), paid for with effort.
    #[inline]
    fn mul_with(&self, a: &Self::Element, b: &Self::Element, effort: &mut Effort<'_>) -> Result<Self::Element, Error> {
        effort.spend(self.cost()).map(|()| self.mul(a, b))
    }

    /// [`pow`](Self::pow), paid for with effort.
    fn pow_with(
        &self,
        base: &Self::Element,
        exponent: &[u64],
        effort: &mut Effort<'_>,
    ) -> Result<Self::Element, Error> {
        try_power(self.one(), base, exponent, |a, b| self.mul_with(a, b, effort))
    }
}

pub trait Ring: Monoid {
    fn zero(&self) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The products with one `factor`, which a context may prepare for.
    #[inline]
    fn multiplier(&self, factor: &Self::Element) -> impl Fn(&Self::Element) -> Self::Element {
        move |element| self.mul(factor, element)
    }

    /// The inverse or that there is none, if the context has a faster way to it than the domain.
    fn inverse(&self, _: &Self::Element) -> Option<Option<Self::Element>> {
        None
    }
}

/// The domain `T` modulo one nonzero element.
pub trait Context<T>: Ring {
    fn encode(&self, value: &T) -> Self::Element;

    /// The `div_rem` remainder, or [`Error::Overflow`].
    fn try_decode(&self, element: &Self::Element) -> Result<T, Error>;

    #[inline]
    fn decode(&self, element: &Self::Element) -> T {
        self.try_decode(element).unwrap_or_else(|_| overflow("the remainder"))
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

    /// For the contexts of the built-in domains, which can be kept and shared.
    #[inline]
    fn run_prepared<C: Context<T, Element: Storable> + Send + Sync + 'static>(self, ring: C) -> Self::Output {
        self.run(ring)
    }

    /// For a domain that has only `div_rem`.
    #[inline]
    fn run_plain(self, modulus: &T) -> Self::Output {
        T::run_widened(InPlain(modulus, self))
    }
}

struct InPlain<'a, T, J>(&'a T, J);

impl<T: EuclideanDomain, J: ContextJob<T>> Job<T> for InPlain<'_, T, J> {
    type Output = J::Output;

    fn run<W: Widening<T>>(self) -> J::Output {
        self.1.run(Plain::<T, W> { modulus: &W::widen(self.0), widening: PhantomData })
    }
}

/// Remainders by `div_rem`. Where a class has several, equal classes may have different forms.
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

    /// The trait gives nothing to hash. Searches run only in domains that prepare their contexts.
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

/// A [`ContextJob`] for the domain `T`, from a body that sees `ring: &C` and what it captures.
///
/// Captured references have the lifetime `'a`, and an [`Effort`] has `'e`.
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
