//! Tests through the public API. They are one binary, so that the generic code is compiled once.

mod columns;
mod constant_time;
mod constructions;
mod domain;
mod gcd;
mod interop;
mod layers;
mod limbs;
mod modular;
mod newcomer;
mod number_theory;
mod numbers;
mod plain;
mod rings;
mod support;
mod text;
mod textbook;
mod trees;
mod unsigned;
