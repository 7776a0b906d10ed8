//! The context that all residues of one modulus share, for every modulus but an odd word.
//!
//! The best context depends on the value of the modulus: an integer of two limbs has another than one of twenty. But
//! `Residue<T>` must be one type. So the context is kept as a trait object ([`Erased`]), behind a reference count
//! ([`Shared`]), and each residue keeps its element in a [`Form`], which can hold that of any context.
//!
//! Some domains have no context that can be stored, such as `Polynomial<K>` or a user's ring. Their residues hold plain
//! remainders. That is why most methods of [`Shared`] have two cases.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Counted;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Counted;
use alloc::{format, string::String};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use core::{any::Any, fmt::Debug};

use super::{Repr, Residue};
use crate::domain::EuclideanDomain;
use crate::domain::context::{Context, ContextJob, Storable, modulo};
use crate::domain::facts::{self, Quotient, is_integer};
use crate::domain::widening::formula;
use crate::effort::Effort;
use crate::error::{Error, overflow};
use crate::machine::arithmetic::Ring;
use crate::modular::mod_pow;
use crate::rings::integer::{Integer, types::to_integer};

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Add,
    Sub,
    Mul,
}

impl Operation {
    #[inline(always)]
    pub fn apply<R: Ring>(self, ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
        match self {
            Self::Add => ring.add(a, b),
            Self::Sub => ring.sub(a, b),
            Self::Mul => ring.mul(a, b),
        }
    }
}

/// An element of some context, stored without its type. Only the context that made a form can read it.
#[derive(Clone)]
pub(super) enum Form<T> {
    /// An element of up to four words, which needs no allocation.
    Words([u64; 4]),
    /// Any other element, on the heap.
    Other(Counted<dyn Any + Send + Sync>),
    /// A remainder, in a domain without a stored context.
    Plain(T),
}

impl<T> Form<T> {
    #[inline]
    fn of<E: Storable>(element: E) -> Self {
        element.to_words().map_or_else(|| Self::Other(Counted::new(element)), Self::Words)
    }

    /// Replaces the element. One that is held in words is overwritten in place.
    #[inline]
    fn set<E: Storable>(&mut self, element: E) {
        match (self, element.to_words()) {
            (Self::Words(words), Some(new)) => *words = new,
            (form, _) => *form = Self::of(element),
        }
    }

    /// Calls `read` on the element, which must have been stored with the type `E`.
    #[inline]
    fn read<E: Storable, V>(&self, read: impl FnOnce(&E) -> V) -> V {
        let inline = if let Self::Words(words) = self { E::from_words(words) } else { None };
        let other = || if let Self::Other(element) = self { element.downcast_ref() } else { None };
        read(inline.as_ref().or_else(other).expect("equal moduli have equal contexts"))
    }

    pub fn plain(&self) -> &T {
        let Self::Plain(value) = self else { unreachable!("equal moduli have equal contexts") };
        value
    }
}

/// The methods of a [`Context`], with a [`Form`] in place of each element. No signature names the type of the elements,
/// so this trait can be a trait object.
trait Erased<T>: Send + Sync {
    fn encode(&self, value: &T) -> Form<T>;
    fn decode(&self, form: &Form<T>) -> Result<T, Error>;
    fn remainder_text(&self, form: &Form<T>) -> Option<String>;
    /// Whether `a` equals `b`. If `b` is `None`, whether `a` is zero.
    fn is_equal(&self, a: &Form<T>, b: Option<&Form<T>>) -> bool;
    fn apply(&self, operation: Operation, a: &Form<T>, b: &Form<T>) -> Form<T>;
    fn cost_of(&self, a: &Form<T>, b: &Form<T>) -> u64;
    fn inverse(&self, form: &Form<T>) -> Option<Option<Form<T>>>;
    fn fingerprint(&self, form: &Form<T>) -> u64;
    fn cost(&self) -> u64;
    /// Subtracts `factor·source` from `target`. All the residues must belong to this context.
    fn subtract_multiple(&self, target: &mut [Residue<T>], factor: &Form<T>, source: &[Residue<T>]);
    fn pow(&self, base: &Form<T>, exponent: &[u64], effort: Option<&mut Effort<'_>>) -> Result<Form<T>, Error>;
}

impl<T, C: Context<T, Element: Storable> + Send + Sync> Erased<T> for C {
    fn encode(&self, value: &T) -> Form<T> {
        Form::of(Context::encode(self, value))
    }

    fn decode(&self, form: &Form<T>) -> Result<T, Error> {
        form.read(|element| self.try_decode(element))
    }

    fn remainder_text(&self, form: &Form<T>) -> Option<String> {
        form.read(|element| Context::remainder_text(self, element))
    }

    fn is_equal(&self, a: &Form<T>, b: Option<&Form<T>>) -> bool {
        a.read(|a: &C::Element| b.map_or_else(|| *a == self.zero(), |b| b.read(|b| a == b)))
    }

    fn apply(&self, operation: Operation, a: &Form<T>, b: &Form<T>) -> Form<T> {
        Form::of(a.read(|a| b.read(|b| operation.apply(self, a, b))))
    }

    fn cost_of(&self, a: &Form<T>, b: &Form<T>) -> u64 {
        a.read(|a| b.read(|b| C::cost_of(self, a, b)))
    }

    fn inverse(&self, form: &Form<T>) -> Option<Option<Form<T>>> {
        form.read(|element| C::inverse(self, element)).map(|inverse| inverse.map(Form::of))
    }

    fn fingerprint(&self, form: &Form<T>) -> u64 {
        form.read(|element| C::fingerprint(self, element))
    }

    fn cost(&self) -> u64 {
        C::cost(self)
    }

    fn subtract_multiple(&self, target: &mut [Residue<T>], factor: &Form<T>, source: &[Residue<T>]) {
        factor.read(|factor| {
            let times = self.multiplier(factor);
            for (target, source) in target.iter_mut().zip(source) {
                if let (Repr::Shared(x, _), Repr::Shared(y, _)) = (&mut target.0, &source.0) {
                    x.set(x.read(|x| y.read(|y| self.sub(x, &times(y)))));
                }
            }
        });
    }

    fn pow(&self, base: &Form<T>, exponent: &[u64], effort: Option<&mut Effort<'_>>) -> Result<Form<T>, Error> {
        base.read(|base| match effort {
            Some(effort) => self.pow_with(base, exponent, effort).map(Form::of),
            None => Ok(Form::of(C::pow(self, base, exponent))),
        })
    }
}

/// The job that returns the context in which it is run, as a trait object, or `None` if that cannot be stored.
struct Erase;

impl<T: EuclideanDomain> ContextJob<T> for Erase {
    type Output = Option<Box<dyn Erased<T>>>;

    fn run<C: Context<T>>(self, _: C) -> Self::Output {
        None
    }

    fn run_prepared<C: Context<T, Element: Storable> + Send + Sync + 'static>(self, ring: C) -> Self::Output {
        Some(Box::new(ring))
    }
}

/// A modulus with all that has been computed from it.
struct Prepared<T> {
    modulus: T,
    /// Writes the modulus for the message of a panic. It is stored so that the operators need no bound `T: Debug`.
    describe: fn(&T) -> String,
    /// The context, or `None` if the residues hold plain remainders.
    ring: Option<Box<dyn Erased<T>>>,
    /// The cached answer of [`Shared::may_be_field`]: 0 for false, 1 for true, or [`UNTESTED`].
    verdict: AtomicU8,
}

const UNTESTED: u8 = 2;

/// A counted reference to a prepared modulus. Each residue holds one.
#[derive(Clone)]
pub(super) struct Shared<T>(Counted<Prepared<T>>);

impl<T: EuclideanDomain> Shared<T> {
    pub fn new(modulus: &T) -> Self
    where
        T: Debug,
    {
        let ring = T::run_modulo(modulus, Erase);
        let describe = |value: &T| format!("{value:?}");
        Self(Counted::new(Prepared { modulus: modulus.clone(), describe, ring, verdict: UNTESTED.into() }))
    }

    /// Returns the same ring over the type `U`, given its `modulus` in that type. The result has no stored context, so
    /// this serves only residues that hold plain remainders.
    pub fn converted<U>(&self, modulus: U) -> Shared<U> {
        let (describe, verdict) = (|_: &U| "a polynomial".into(), self.0.verdict.load(Relaxed).into());
        Shared(Counted::new(Prepared { modulus, describe, ring: None, verdict }))
    }

    /// Returns false if a test shows that the residues are no field, and true if they are one or no test decides. The
    /// answer is cached.
    pub fn may_be_field(&self) -> bool {
        if self.0.verdict.load(Relaxed) == UNTESTED {
            let is_domain = facts::check_field(self.modulus()).is_ok();
            let verdict = is_domain && !matches!(facts::quotient(self.modulus()), Quotient::NoField);
            self.0.verdict.store(verdict.into(), Relaxed);
        }
        self.0.verdict.load(Relaxed) == 1
    }

    pub fn modulus(&self) -> &T {
        &self.0.modulus
    }

    pub fn describe(&self) -> String {
        (self.0.describe)(self.modulus())
    }

    /// Whether the moduli are equal, or are integers that differ in sign.
    #[inline]
    pub fn is_same(&self, other: &Self) -> bool {
        Counted::ptr_eq(&self.0, &other.0) || self.has_equal_modulus(other)
    }

    #[inline(never)]
    fn has_equal_modulus(&self, other: &Self) -> bool {
        let magnitude = |ring: &Self| is_integer::<T>().then(|| to_integer(ring.modulus()).abs());
        self.modulus() == other.modulus() || magnitude(self).is_some_and(|own| Some(own) == magnitude(other))
    }

    pub fn encode(&self, value: &T) -> Form<T> {
        if let Some(ring) = &self.0.ring {
            return ring.encode(value);
        }
        let modulus = self.modulus();
        let remainder = formula!(|value, modulus| -> Result<T, Error> { W::narrow(value.div_rem(modulus).1) });
        Form::Plain(remainder.unwrap_or_else(|_| overflow("the remainder")))
    }

    pub fn decode(&self, form: &Form<T>) -> Result<T, Error> {
        self.0.ring.as_ref().map_or_else(|| Ok(form.plain().clone()), |ring| ring.decode(form))
    }

    /// The text of a remainder for which [`decode`](Self::decode) fails.
    pub fn remainder_text(&self, form: &Form<T>) -> String {
        let text = self.0.ring.as_ref().and_then(|ring| ring.remainder_text(form));
        text.expect("a context whose remainders can overflow writes them")
    }

    /// Whether `a` and `b` are the same class. If `b` is `None`, whether `a` is zero.
    pub fn is_equal(&self, a: &Form<T>, b: Option<&Form<T>>) -> bool {
        match (&self.0.ring, b) {
            (Some(ring), _) => ring.is_equal(a, b),
            (None, Some(b)) if const { T::FACTS.is_built_in } => a.plain() == b.plain(),
            // In a user's ring a class can have several remainders, but a multiple of the modulus leaves zero.
            (None, Some(b)) => self.apply(Operation::Sub, a, b).plain().is_zero(),
            (None, None) => a.plain().is_zero(),
        }
    }

    #[inline]
    pub fn apply(&self, operation: Operation, a: &Form<T>, b: &Form<T>) -> Form<T> {
        if let Some(ring) = &self.0.ring {
            return ring.apply(operation, a, b);
        }
        let (a, b) = (a.plain(), b.plain());
        let job = modulo!(<T: EuclideanDomain> |ring, operation: Operation, a: &'a T, b: &'a T| -> T {
            ring.decode(&operation.apply(ring, &ring.encode(a), &ring.encode(b)))
        });
        Form::Plain(job.run_plain(self.modulus()))
    }

    /// Returns `None` if the context has no method of its own for inverses, and `Some(None)` if `form` is no unit.
    pub fn inverse(&self, form: &Form<T>) -> Option<Option<Form<T>>> {
        self.0.ring.as_ref()?.inverse(form)
    }

    /// Estimates the time of a product of two residues like `form`, in units of effort.
    pub fn cost(&self, form: &Form<T>) -> u64 {
        // Over an infinite field a remainder can be far longer than the modulus.
        let plain = || facts::product_cost(form.plain()).max(facts::product_cost(self.modulus())).saturating_mul(2);
        self.0.ring.as_ref().map_or_else(plain, |ring| ring.cost()).saturating_add(10)
    }

    pub fn fingerprint(&self, form: &Form<T>) -> u64 {
        let plain = || facts::fingerprint(form.plain());
        self.0.ring.as_ref().map_or_else(plain, |ring| ring.fingerprint(form))
    }

    /// Subtracts `factor·source` from `target` with one dynamic call for the whole list, and returns true. It changes
    /// nothing and returns false if there is no stored context, or if some residue does not belong to it.
    pub fn subtract_multiple(&self, target: &mut [Residue<T>], factor: &Form<T>, source: &[Residue<T>]) -> bool {
        let is_ours = |residue: &Residue<T>| matches!(&residue.0, Repr::Shared(_, ring) if self.is_same(ring));
        let ring = self.0.ring.as_ref().filter(|_| target.iter().zip(source).all(|(x, y)| is_ours(x) && is_ours(y)));
        ring.map(|ring| ring.subtract_multiple(target, factor, source)).is_some()
    }

    /// Multiplies, and charges the cost to `effort`.
    pub fn mul_with(&self, a: &Form<T>, b: &Form<T>, effort: &mut Effort<'_>) -> Result<Form<T>, Error> {
        effort.spend(self.0.ring.as_ref().map_or_else(|| self.cost(a), |ring| ring.cost_of(a, b)))?;
        Ok(self.apply(Operation::Mul, a, b))
    }

    pub fn pow(&self, base: &Form<T>, exponent: &[u64], effort: Option<&mut Effort<'_>>) -> Result<Form<T>, Error> {
        if let Some(ring) = &self.0.ring {
            return ring.pow(base, exponent, effort);
        }
        mod_pow(base.plain(), Integer::from_limbs(exponent), self.modulus()).map(Form::Plain)
    }

    /// Estimates the size of a residue in bits, for the limit on the growth of powers. The modulus is counted too,
    /// since the powers of a root of unity can become as long as it is without growing further.
    pub fn bits(&self, form: &Form<T>) -> u64 {
        facts::bits(self.modulus()) + if let Form::Plain(value) = form { facts::bits(value) } else { 0 }
    }
}
