//! Coq's notation for what proofs/Certificates/ defines. No user's name becomes an identifier.

use crate::evidence::coq_checks::Class;
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Node, Unary};
use crate::language::{Int, IntSet};

const LIBRARY: [&str; 5] = [
    include_str!("../../../../../proofs/Paper/Syntax.v"),
    include_str!("../../../../../proofs/Analyzer/Interval.v"),
    include_str!("../../../../../proofs/Certificates/Sets.v"),
    include_str!("../../../../../proofs/Certificates/Tables.v"),
    include_str!("../../../../../proofs/Certificates/Expressions.v"),
];

/// The definitions and lemmas that every file starts with.
/// In one file, they need not import each other.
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

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join("; "))
}

/// A list with each item on a line of its own.
pub(super) fn long_list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(";\n  "))
}

fn integer(n: &Int) -> String {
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
    if IntSet::all().is_subset(set) {
        return "whole".into();
    }
    list(set.pieces().map(|piece| {
        let Class { modulus, residue } = Class::of(&piece);
        if modulus.is_zero() {
            format!("point {}", integer(&residue))
        } else {
            format!("Piece {} {modulus} {}", interval(piece.lo(), piece.hi()), integer(&residue))
        }
    }))
}

fn unary(op: Unary) -> &'static str {
    match op {
        Unary::Neg => "Minus",
        Unary::Plus => "Plus",
        Unary::Suc => "Suc",
        Unary::Pred => "Pred",
    }
}

pub(super) fn binary(op: Binary) -> &'static str {
    match op {
        Binary::Add => "Add",
        Binary::Sub => "Sub",
        Binary::Mul => "Mul",
        Binary::Div => "Div",
        Binary::Rem => "Rem",
    }
}

pub(super) fn comparison(op: Comparison) -> &'static str {
    match op {
        Comparison::Eq => "Equal",
        Comparison::Ne => "Unequal",
        Comparison::Lt => "Less",
        Comparison::Le => "AtMost",
        Comparison::Gt => "Greater",
        Comparison::Ge => "AtLeast",
    }
}

/// A subexpression, whose operands are named `e` and their number.
pub(super) fn node(node: &Node) -> String {
    match node {
        Node::Num(n) => format!("Num {}", integer(n)),
        Node::Var(x) => format!("Var {x}%nat"),
        Node::Rand(lo, hi) => format!("Rand [{}]", interval(lo, hi)),
        // A set in an expression is made of intervals and single members.
        Node::Set(set) => {
            format!("Rand {}", list(set.pieces().map(|each| interval(each.lo(), each.hi()))))
        }
        Node::Unary(op, e) => format!("Unary {} e{e}", unary(*op)),
        Node::Binary(op, e1, e2) => format!("Binary {} e{e1} e{e2}", binary(*op)),
    }
}
