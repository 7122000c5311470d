//! The cells of each kind of table, with the concrete operations that rule out smaller results.

use super::Cell;
use super::lookups::Lookups;
use super::subject::Subject;
use crate::evidence::spanning::spanning;
use crate::language::syntax::{Binary, Comparison, Operator};
use crate::language::{Int, IntSet};
use crate::report::Locator;
use crate::report::views::claims;
use crate::report::views::tabulator::{Run, Tabulator};
use crate::theory::domain::{AnyDomain, AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;

/// How many members of each operand, nearest zero, are tried as witnesses of a backward entry.
/// More could show more entries to be best, but every pair is tried for every cell.
const MEMBERS_TRIED: usize = 9;

/// What the cells of one grid are made from.
pub(super) struct Cells<'a> {
    pub tabulator: &'a Tabulator<'a>,
    pub elements: &'a [AnyElem],
    /// How a `claim` line writes each element.
    pub spellings: &'a [String],
    pub lookups: &'a Lookups,
    pub locator: Locator<'a>,
}

impl Cells<'_> {
    /// A row for each left operand.
    pub fn rows(&mut self, subject: &Subject) -> Vec<Vec<Cell>> {
        let count = self.elements.len();
        let row = |a: usize| match subject {
            Subject::Forward(Operator::Unary(_)) => vec![self.cell(subject, &[a])],
            _ => (0..count).map(|b| self.cell(subject, &[a, b])).collect(),
        };
        (0..count).map(row).collect()
    }

    /// The cell whose operands are the elements with these indices.
    fn cell(&mut self, subject: &Subject, indices: &[usize]) -> Cell {
        let domain = self.tabulator.domain;
        let operands: Vec<AnyElem> = indices.iter().map(|&at| self.elements[at].clone()).collect();
        let cell = match subject {
            Subject::Forward(op) => self.forward(*op, indices, &operands),
            Subject::Backward { op, result } => inverted(self.tabulator, *op, &operands, result),
            Subject::Comparison(op) => compared(domain, *op, &operands[0], &operands[1]),
            Subject::Join => by_definition(domain, &domain.join(&operands[0], &operands[1])),
            Subject::Meet => by_definition(domain, &domain.meet(&operands[0], &operands[1])),
        };
        let names = self.tabulator.names(&operands);
        let operation = match subject {
            Subject::Forward(op @ Operator::Unary(_)) => op.show(&names),
            _ => format!("({}) {} ({})", names[0], subject.name(), names[1]),
        };
        Cell { operation, ..cell }
    }

    fn forward(&mut self, op: Operator, indices: &[usize], operands: &[AnyElem]) -> Cell {
        let tabulator = self.tabulator;
        let entry = tabulator.entry(op, operands);
        let claims = &tabulator.prepared.claims;
        let last_claim = claims.iter().rfind(|claim| claim.is_about(tabulator.domain, op, operands));
        let spellings: Vec<&String> = indices.iter().map(|&at| &self.spellings[at]).collect();
        Cell {
            spelling: op.show(&spellings),
            result: tabulator.domain.show(&entry.result),
            witnesses: entry.runs.iter().map(|run| run.show(op)).collect(),
            best: entry.is_best,
            used: self.lookups.has_entry(op, indices),
            claim: last_claim.map(|claim| claims::judge(tabulator, claim, &mut self.locator)),
            ..Cell::default()
        }
    }
}

/// `⊔` and `⊓` are the best by definition, so they need no witness.
fn by_definition(domain: &AnyDomain, result: &AnyElem) -> Cell {
    Cell { result: domain.show(result), best: true, ..Cell::default() }
}

/// What is left of each side where the comparison holds.
/// It is computed on the sets, so it is the best.
fn compared(domain: &AnyDomain, op: Comparison, a: &AnyElem, b: &AnyElem) -> Cell {
    let left = Side::of(domain, op, a, b);
    let right = Side::of(domain, op.flipped(), b, a);
    let show = |x: &Int, y: &Int| format!("{x} {} {y}", op.symbol());
    let mut witnesses: Vec<String> = left.pairs.iter().map(|[x, y]| show(x, y)).collect();
    witnesses.extend(right.pairs.iter().map(|[y, x]| show(x, y)));
    witnesses.dedup();
    let result = format!("{}, {}", domain.show(&left.kept), domain.show(&right.kept));
    Cell { result, witnesses, best: true, ..Cell::default() }
}

/// One side of a comparison that holds.
struct Side {
    /// What is left of it.
    kept: AnyElem,
    /// Members that span `kept`, each with the nearest partner on the other side.
    pairs: Vec<[Int; 2]>,
}

impl Side {
    /// The side `a` of `a op b`.
    fn of(domain: &AnyDomain, op: Comparison, a: &AnyElem, b: &AnyElem) -> Side {
        let others = domain.gamma(b);
        let mut side = Side { kept: domain.bottom(), pairs: Vec::new() };
        for v in spanning(domain, &backward::passing(op, &domain.gamma(a), &others)) {
            side.kept = domain.join(&side.kept, &domain.eta(&v));
            let partners = backward::passing(op.flipped(), &others, &IntSet::of([v.clone()]));
            if let Some(partner) = partners.nearest(&v, 1).pop() {
                side.pairs.push([v, partner]);
            }
        }
        side
    }
}

/// What is left of each operand if the value is in `result`.
fn inverted(tabulator: &Tabulator, op: Binary, operands: &[AnyElem], result: &AnyElem) -> Cell {
    let domain = tabulator.domain;
    let [left, right] = backward::binary(domain, op, &operands[0], &operands[1], result);
    let runs = match &tabulator.own {
        Some(own) => {
            let [a, b, r] = [&operands[0], &operands[1], result].map(|a| tabulator.index(own, a));
            own.inverse(op, [a, b], r).into_iter().flat_map(|entry| entry.runs).map(Run::from).collect()
        }
        None => small_runs(domain, op, &left, &right, result),
    };
    // A run is a witness only if it shows an operand that those before it don't cover.
    let mut witnesses = Vec::new();
    let mut left_seen = domain.bottom();
    let mut right_seen = domain.bottom();
    for run in runs {
        let [x, y] = [&run.operands[0], &run.operands[1]];
        if !domain.in_gamma(x, &left_seen) || !domain.in_gamma(y, &right_seen) {
            witnesses.push(run.show(Operator::Binary(op)));
        }
        left_seen = domain.join(&left_seen, &domain.eta(x));
        right_seen = domain.join(&right_seen, &domain.eta(y));
    }
    Cell {
        result: format!("{}, {}", domain.show(&left), domain.show(&right)),
        witnesses,
        best: domain.leq(&left, &left_seen) && domain.leq(&right, &right_seen),
        ..Cell::default()
    }
}

/// The runs on small members of `a` and `b` whose values are in `result`.
fn small_runs(domain: &AnyDomain, op: Binary, a: &AnyElem, b: &AnyElem, result: &AnyElem) -> Vec<Run> {
    let [xs, ys] = [a, b].map(|operand| domain.gamma(operand).nearest(&Int::ZERO, MEMBERS_TRIED));
    let mut runs = Vec::new();
    for x in &xs {
        for y in &ys {
            if let Some(value) = semantics::binary(op, x, y)
                && domain.in_gamma(&value, result)
            {
                runs.push(Run { operands: vec![x.clone(), y.clone()], value });
            }
        }
    }
    runs
}
