//! Factoring, logarithms and square roots.

mod effort;
mod factor;
mod logarithm;
mod square_roots;
