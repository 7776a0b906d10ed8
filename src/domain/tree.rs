//! Balanced trees of products, and the trees of remainders that run down them.
//!
//! A fold from the left multiplies a long value by a short one at each step, and so takes quadratic time. A balanced
//! tree multiplies values of equal length, which is where fast multiplication pays. If the tree is kept, a value can
//! be reduced modulo all its leaves, by dividing at each node only what the parent has left (Moenck and Borodin).

use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;

use super::{EuclideanDomain, remainder};

/// A balanced tree that is built while its leaves arrive. As in a binary counter, each set bit k of `count` stands for
/// one complete subtree of 2ᵏ leaves.
struct Subtrees<V> {
    earlier: Vec<V>,
    /// The last subtree waits outside the list, so that two leaves need no allocation.
    last: Option<V>,
    count: usize,
}

impl<V> Subtrees<V> {
    const EMPTY: Self = Self { earlier: Vec::new(), last: None, count: 0 };

    #[inline]
    fn push<E>(&mut self, mut value: V, mut join: impl FnMut(V, V) -> Result<V, E>) -> Result<(), E> {
        for _ in 0..self.count.trailing_ones() {
            let left = self.last.take().or_else(|| self.earlier.pop()).expect("each set bit has a subtree");
            value = join(left, value)?;
        }
        self.earlier.extend(self.last.replace(value));
        self.count += 1;
        Ok(())
    }

    #[inline]
    fn finish<E>(self, mut join: impl FnMut(V, V) -> Result<V, E>) -> Result<Option<V>, E> {
        self.last.map(|last| self.earlier.into_iter().try_rfold(last, |right, left| join(left, right))).transpose()
    }
}

/// Joins neighbours in a balanced tree, as the values arrive. Returns `None` if there are no values.
#[inline]
pub(crate) fn fold_tree<V, E>(
    values: impl IntoIterator<Item = V>,
    mut join: impl FnMut(V, V) -> Result<V, E>,
) -> Result<Option<V>, E> {
    let mut subtrees = Subtrees::EMPTY;
    for value in values {
        subtrees.push(value, &mut join)?;
    }
    subtrees.finish(join)
}

/// [`fold_tree`] for a join that cannot fail.
#[inline]
fn join_all<V>(values: impl IntoIterator<Item = V>, mut join: impl FnMut(V, V) -> V) -> Option<V> {
    let Ok(all) = fold_tree(values, |left, right| Ok::<V, Infallible>(join(left, right)));
    all
}

/// The product of many values in a wide type.
pub(crate) fn product<W: EuclideanDomain>(factors: impl IntoIterator<Item = W>) -> W {
    join_all(factors, |a, b| a * b).unwrap_or_else(W::one)
}

/// Folds runs of consecutive `items` from the left, and joins the runs in a balanced tree. So a short result, which
/// takes only one run, never pays for a tree.
///
/// `begin` starts a run from one item, and `absorb` adds an item to a run. A new run starts where `ends_before` holds
/// for the current run and the next item. Returns `None` if there are no items.
#[inline]
pub(crate) fn fold_runs<V, Item>(
    mut items: impl Iterator<Item = Item>,
    begin: impl Fn(Item) -> V,
    absorb: impl Fn(V, Item) -> V,
    ends_before: impl Fn(&V, &Item) -> bool,
    join: impl Fn(V, V) -> V,
) -> Option<V> {
    let join = |left, right| Ok::<V, Infallible>(join(left, right));
    let mut run = begin(items.next()?);
    let mut subtrees = Subtrees::EMPTY;
    for item in items {
        if ends_before(&run, &item) {
            let Ok(()) = subtrees.push(run, join);
            run = begin(item);
        } else {
            run = absorb(run, item);
        }
    }
    if subtrees.count == 0 {
        return Some(run);
    }
    let Ok(all) = subtrees.push(run, join).and_then(|()| subtrees.finish(join));
    all
}

/// Some factors, with the products of neighbours in a balanced tree above them.
pub(crate) struct ProductTree<W> {
    pub product: W,
    /// A leaf has no children, and its `product` is one of the factors.
    pub children: Option<Box<[Self; 2]>>,
}

impl<W: EuclideanDomain> ProductTree<W> {
    /// Builds the tree. There must be at least one factor.
    pub fn new(factors: impl IntoIterator<Item = W>) -> Self {
        let parent = |left: Self, right: Self| Self::parent(left.product.clone() * right.product.clone(), left, right);
        join_all(factors.into_iter().map(Self::leaf), parent).expect("there is a factor")
    }

    /// Builds the tree of at least one factor, and also returns the sum of the cofactors. The cofactor of one factor is
    /// the product of the others.
    ///
    /// That sum is the numerator of Σ 1/factor, if nothing is cancelled. So the caller supplies `add_fractions`, which
    /// takes the pairs [a, b] and [c, d] to [ad + bc, bd].
    pub fn with_cofactor_sum(
        factors: impl IntoIterator<Item = W>,
        add_fractions: impl Fn([&W; 2], [&W; 2]) -> [W; 2],
    ) -> (Self, W) {
        let leaves = factors.into_iter().map(|factor| (Self::leaf(factor), W::one()));
        let parent = |(left, left_sum): (Self, W), (right, right_sum): (Self, W)| {
            let [sum, product] = add_fractions([&left_sum, &left.product], [&right_sum, &right.product]);
            (Self::parent(product, left, right), sum)
        };
        join_all(leaves, parent).expect("there is a factor")
    }

    fn leaf(factor: W) -> Self {
        Self { product: factor, children: None }
    }

    fn parent(product: W, left: Self, right: Self) -> Self {
        Self { product, children: Some(Box::new([left, right])) }
    }

    /// Appends a remainder of `value` by each factor, none of which may be zero.
    pub fn reduce(&self, value: &W, remainders: &mut Vec<W>) {
        let remainder = remainder(value, &self.product);
        match &self.children {
            None => remainders.push(remainder),
            Some(children) => children.iter().for_each(|child| child.reduce(&remainder, remainders)),
        }
    }
}
