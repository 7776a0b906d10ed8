//! The wide type of a residue. It differs from the residue's own type only where a remainder can overflow, as it can
//! modulo a polynomial over fractions of a fixed width.

use alloc::borrow::Cow;
use core::marker::PhantomData;

use super::{Form, Repr, Residue};
use crate::domain::EuclideanDomain;
use crate::domain::field::{Field, FieldJob};
use crate::domain::widening::{Job, Same, Widening};
use crate::error::Error;

/// The residues are a field only if the modulus is prime.
impl<T: EuclideanDomain> Field for Residue<T> {
    fn run_in_wide_field<J: FieldJob<Self>>(job: J) -> J::Output {
        // The contexts of finite rings compute in wide types already.
        if const { T::FACTS.has_finite_quotients } { job.run::<Same>() } else { T::run_widened(OnValues(job)) }
    }
}

/// Turns the widening of the values into one of the residues.
struct OnValues<J>(J);

impl<T: EuclideanDomain, J: FieldJob<Residue<T>>> Job<T> for OnValues<J> {
    type Output = J::Output;

    fn run<W: Widening<T>>(self) -> J::Output {
        if const { W::IS_SAME } { self.0.run::<Same>() } else { self.0.run::<Values<W>>() }
    }
}

/// Widens a residue by applying `W` to its remainder and its modulus.
struct Values<W>(PhantomData<W>);

impl<T: EuclideanDomain, W: Widening<T>> Widening<Residue<T>> for Values<W> {
    type Wide = Residue<W::Wide>;

    fn widen(value: &Residue<T>) -> Cow<'_, Self::Wide> {
        Cow::Owned(converted(value, |part| Ok(W::widen(part).into_owned())).expect("widening cannot fail"))
    }

    fn narrow(value: Self::Wide) -> Result<Residue<T>, Error> {
        converted(&value, |part| W::narrow(part.clone()))
    }
}

fn converted<T: EuclideanDomain, U>(
    residue: &Residue<T>,
    convert: impl Fn(&T) -> Result<U, Error>,
) -> Result<Residue<U>, Error> {
    Ok(Residue(match &residue.0 {
        Repr::Shared(form, ring) => {
            Repr::Shared(Form::Plain(convert(form.plain())?), ring.converted(convert(ring.modulus())?))
        }
        Repr::Word(form, ring) => Repr::Word(*form, *ring),
        Repr::Bare(value) => Repr::Bare(value.clone()),
    }))
}
