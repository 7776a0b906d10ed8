//! Factoring, logarithms and square roots.

mod effort;
mod factor;
mod logarithm;
mod mod_roots;
mod pell;
mod rational;
mod real_roots;
mod square_roots;
mod units;
