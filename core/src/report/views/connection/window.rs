//! The points in view, and a connection cut down to some of them, so that its sets can be listed.

use std::fmt::Debug;

use super::Choice;
use crate::language::{Int, IntSet};
use crate::theory::galois::{Carrier, Constructive, Kleisli, Pow};

/// The integers of the number line.
pub(super) fn line() -> impl Iterator<Item = i32> {
    -Choice::LINE..=Choice::LINE
}

/// The points of the grid, as values of `x` and `y`.
pub(super) fn grid() -> impl Iterator<Item = [i32; 2]> {
    let side = || -Choice::GRID..=Choice::GRID;
    side().flat_map(move |x| side().map(move |y| [x, y]))
}

pub(super) fn int(n: i32) -> Int {
    i64::from(n).into()
}

/// The members of a set that are on the number line.
pub(super) fn in_view(set: &IntSet) -> Vec<i32> {
    line().filter(|&n| set.contains(&int(n))).collect()
}

/// The Kleisli form of a connection. It is between `points`, and their images under η with `extra`.
pub(super) fn kleisli<C>(
    connection: &C,
    points: Vec<C::Point>,
    extra: Option<C::Elem>,
    name: impl Fn(&C::Elem) -> String,
) -> Kleisli<C::Point, C::Elem>
where
    C: Constructive<Point: Clone + PartialEq + Debug + 'static> + Clone + 'static,
{
    let mut elements: Vec<C::Elem> = Vec::new();
    for a in points.iter().map(|x| connection.eta(x)).chain(extra) {
        if !elements.iter().any(|known| connection.same(known, &a)) {
            elements.push(a);
        }
    }
    let order = connection.clone();
    let abstracted = Carrier::new(elements, name, move |a, b| order.leq(a, b));
    Kleisli::from_constructive(connection, &Carrier::discrete(points), &abstracted)
}

/// A downward-closed set, by its members in the carrier.
pub(super) fn show_downward<T: Clone + 'static>(carrier: &Carrier<T>, set: &Pow<T>) -> String {
    if carrier.members(set).next().is_none() { "∅".into() } else { format!("↓{}", carrier.show(set)) }
}
