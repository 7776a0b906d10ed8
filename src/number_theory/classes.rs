//! Lists the residues that lie in one of a few given classes modulo each prime power, by the Chinese remainder theorem.
//!
//! The roots of a polynomial modulo m have this form. There can be far more of them than any memory holds, so they are
//! listed lazily. The choices of a class for each prime are counted through like the digits of a number, and each
//! choice gives an arithmetic progression.

use alloc::vec::Vec;

use crate::effort::Effort;
use crate::error::Error;
use crate::modular::{crt, mod_inverse};
use crate::number_theory::factor::Primes;
use crate::rings::integer::Integer;

/// All x ≡ `residue` modulo `period`. The residue lies from 0 up to the period.
#[derive(Clone)]
pub(super) struct Class {
    pub residue: Integer,
    pub period: Integer,
}

impl Class {
    pub fn is_own_negative(&self) -> bool {
        self.residue.is_zero() || &self.residue * 2 == self.period
    }
}

/// A prime that has more than one class.
struct Choice {
    /// For each class, the change that turns a member of the class before it into one of this class, and this class's
    /// period. The first class follows the last, and the changes of a whole round add up to zero.
    options: Vec<(Integer, Integer)>,
    chosen: usize,
}

/// An iterator that gives each of the residues once. They lie from 0 up to `modulus`.
pub(super) struct Residues {
    modulus: Integer,
    choices: Vec<Choice>,
    /// A member of all chosen classes.
    member: Integer,
    /// The product of the periods of the chosen classes.
    period: Integer,
    next: Option<Integer>,
}

impl Residues {
    /// Starts with one class for each prime. Their periods are coprime, and divide the positive `modulus`.
    pub fn new(modulus: Integer, classes: &[Class]) -> Result<Self, Error> {
        let first = crt(classes.iter().map(|class| (class.residue.clone(), class.period.clone())))?;
        Ok(Self {
            modulus,
            choices: Vec::new(),
            member: first.residue.clone(),
            period: first.modulus,
            next: Some(first.residue),
        })
    }

    /// Allows `others` in place of the class `first`, which was given to `new`, before any residue is taken.
    ///
    /// The classes must be disjoint, and each period must divide that of `first`.
    pub fn allow(&mut self, first: &Class, others: &[Class], effort: &mut Effort<'_>) -> Result<(), Error> {
        if others.is_empty() {
            return Ok(());
        }
        effort.spend_each(3 + others.len(), self.period.division_cost(&first.period))?;
        // A multiple of the cofactor leaves the classes of all other primes as they are.
        let cofactor = &self.period / &first.period;
        let inverse = if cofactor.is_one() { Integer::ONE } else { mod_inverse(&cofactor, &first.period)? };
        let mut options = Vec::with_capacity(1 + others.len());
        options.push((Integer::ZERO, first.period.clone()));
        let mut previous = &first.residue;
        for Class { residue, period } in others {
            let change = ((residue - previous) * &inverse).rem_euclid(&first.period) * &cofactor;
            options[0].0 -= &change;
            options.push((change, period.clone()));
            previous = residue;
        }
        self.choices.push(Choice { options, chosen: 0 });
        Ok(())
    }

    /// Moves on to the next choice of classes, and returns its least member. `None` after the last choice.
    fn next_progression(&mut self) -> Option<Integer> {
        for Choice { options, chosen } in &mut self.choices {
            let old_period = &options[*chosen].1;
            *chosen = if *chosen + 1 < options.len() { *chosen + 1 } else { 0 };
            let (change, period) = &options[*chosen];
            self.member += change;
            if period != old_period {
                self.period = &self.period / old_period * period;
            }
            if *chosen > 0 {
                return Some(self.member.rem_euclid(&self.period));
            }
        }
        None
    }
}

impl Iterator for Residues {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        let residue = self.next.take()?;
        let next = &residue + &self.period;
        if next < self.modulus {
            self.next = Some(next);
        } else {
            self.next = self.next_progression();
        }
        Some(residue)
    }
}
