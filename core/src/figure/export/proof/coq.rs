//! Coq's notation for what proofs/Certificate.v defines. No user's name becomes an identifier.

use super::checks::class;
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Node};
use crate::language::{Int, IntSet};

const LIBRARY: [&str; 4] = [
    include_str!("../../../../../proofs/Syntax.v"),
    include_str!("../../../../../proofs/Interval.v"),
    include_str!("../../../../../proofs/Sets.v"),
    include_str!("../../../../../proofs/Certificate.v"),
];

/// The definitions and lemmas that every file starts with.
pub(super) fn library() -> String {
    let lines = LIBRARY.iter().flat_map(|file| file.lines().chain([""]));
    lines.filter(|line| !line.starts_with("From Alphagamma")).flat_map(|line| [line, "\n"]).collect()
}

/// Only `*` can open or close a comment, and only `"` can start a string within one.
pub(super) fn comment(text: &str) -> String {
    let safe = |c: char| match c {
        '*' => '×',
        '"' => '\'',
        _ if c.is_control() => ' ',
        _ => c,
    };
    format!("(* {} *)", text.chars().map(safe).collect::<String>())
}

pub(super) fn list(items: impl IntoIterator<Item = String>, between: &str) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(between))
}

pub(super) fn integer(n: &Int) -> String {
    if *n < Int::ZERO { format!("({n})") } else { n.to_string() }
}

fn interval(lo: &Bound, hi: &Bound) -> String {
    let [lo, hi] = [lo, hi].map(|bound| match bound {
        Bound::NegInf => "NegInf".into(),
        Bound::At(n) => format!("(At {})", integer(n)),
        Bound::PosInf => "PosInf".into(),
    });
    format!("(Between {lo} {hi})")
}

pub(super) fn set(set: &IntSet) -> String {
    let pieces = set.pieces().map(|piece| match class(&piece) {
        (modulus, only) if modulus.is_zero() => format!("point {}", integer(&only)),
        (modulus, residue) => {
            format!("Piece {} {modulus} {}", interval(piece.lo(), piece.hi()), integer(&residue))
        }
    });
    if IntSet::all().is_subset(set) { "whole".into() } else { list(pieces, "; ") }
}

pub(super) fn binary(op: Binary) -> &'static str {
    ["Add", "Sub", "Mul", "Div", "Rem"][op as usize]
}

pub(super) fn comparison(op: Comparison) -> &'static str {
    ["Equal", "Unequal", "Less", "AtMost", "Greater", "AtLeast"][op as usize]
}

/// A subexpression, whose operands are named `e` and their number.
pub(super) fn node(node: &Node) -> String {
    match node {
        Node::Num(n) => format!("Num {}", integer(n)),
        Node::Var(x) => format!("Var {x}%nat"),
        Node::Rand(lo, hi) => format!("Rand [{}]", interval(lo, hi)),
        // A set in an expression is made of intervals and single members.
        Node::Set(set) => {
            format!("Rand {}", list(set.pieces().map(|each| interval(each.lo(), each.hi())), "; "))
        }
        Node::Unary(op, e) => format!("Unary {} e{e}", ["Minus", "Plus", "Suc", "Pred"][*op as usize]),
        Node::Binary(op, e1, e2) => format!("Binary {} e{e1} e{e2}", binary(*op)),
    }
}
