//! Coq's notation for what proofs/Certificates/ defines. No user's name becomes an identifier.

use crate::evidence::coq_checks::Class;
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Condition, Expr, Node, NodeId, Unary};
use crate::language::{Int, IntSet};

const LIBRARY: [&str; 5] = [
    include_str!("../../../../../proofs/Paper/Syntax.v"),
    include_str!("../../../../../proofs/Analyzer/Interval.v"),
    include_str!("../../../../../proofs/Certificates/Sets.v"),
    include_str!("../../../../../proofs/Certificates/Tables.v"),
    include_str!("../../../../../proofs/Certificates/Expressions.v"),
];

const LIBRARY_FOR_PROGRAMS: [&str; 2] = [
    include_str!("../../../../../proofs/Analyzer/Commands.v"),
    include_str!("../../../../../proofs/Certificates/Programs.v"),
];

/// The definitions and lemmas that every file starts with.
pub(super) fn library() -> String {
    together(&LIBRARY)
}

/// What a program needs besides.
pub(super) fn library_for_programs() -> String {
    together(&LIBRARY_FOR_PROGRAMS)
}

/// In one file, they need not import each other.
fn together(files: &[&str]) -> String {
    let lines = files.iter().flat_map(|file| file.lines().chain([""]));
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

/// A whole expression, in parentheses.
pub(super) fn expression(expr: &Expr, e: NodeId) -> String {
    format!("({})", node(&expr.nodes()[e], &|operand| expression(expr, operand)))
}

/// A condition, in parentheses. Coq's `And` and `Or` take two parts.
pub(super) fn condition(expr: &Expr, b: &Condition) -> String {
    let nested = |name: &str, parts: &[Condition], neutral: bool| {
        let parts = parts.iter().rev().map(|part| condition(expr, part));
        parts
            .reduce(|rest, part| format!("({name} {part} {rest})"))
            .unwrap_or(format!("(Constant {neutral})"))
    };
    match b {
        Condition::Compare(op, e1, e2) => {
            format!("(Compare {} {} {})", comparison(*op), expression(expr, *e1), expression(expr, *e2))
        }
        Condition::Not(b) => format!("(Not {})", condition(expr, b)),
        Condition::And(parts) => nested("And", parts, true),
        Condition::Or(parts) => nested("Or", parts, false),
    }
}

/// One level of an expression.
pub(super) fn node(node: &Node, operand: &dyn Fn(NodeId) -> String) -> String {
    match node {
        Node::Num(n) => format!("Num {}", integer(n)),
        Node::Var(x) => format!("Var {x}%nat"),
        Node::Rand(lo, hi) => format!("Rand [{}]", interval(lo, hi)),
        // A set in an expression is made of intervals and single members.
        Node::Set(set) => {
            format!("Rand {}", list(set.pieces().map(|each| interval(each.lo(), each.hi()))))
        }
        Node::Unary(op, e) => format!("Unary {} {}", unary(*op), operand(*e)),
        Node::Binary(op, e1, e2) => format!("Binary {} {} {}", binary(*op), operand(*e1), operand(*e2)),
    }
}
