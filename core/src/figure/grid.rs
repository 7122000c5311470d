//! One table of a finite domain, with the reasons for each entry and the student's claims.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::figure::hasse;
use crate::language::syntax::{Binary, Comparison, Operator};
use crate::language::{Int, IntSet};
use crate::report::views::claims::{self, Judgement, Monotonicity};
use crate::report::views::tables::{Calculator, Missing};
use crate::report::{Hasse, Locator, Prepared, Refusal, Request};
use crate::theory::domain::{AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Constructive, Environments, Lattice, Poset};
use crate::theory::interpreter::eval_sharp;
use crate::theory::semantics;

/// One table. If the domain is no Galois connection, there is a lesson in place of its cells.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Grid {
    /// The name of every operator and comparison, and whether the expression uses it.
    pub operators: Vec<(String, bool)>,
    /// The operator of this table.
    pub operator: String,
    /// Whether it can be read backward from a result, and whether its cells can be claimed.
    pub invertible: bool,
    /// See `invertible`.
    pub claimable: bool,
    /// The elements' names.
    pub elements: Vec<String>,
    /// A row for each left operand. A unary operator's rows have one cell.
    pub cells: Vec<Vec<Cell>>,
    /// If this table is claimed in full, whether it is monotone.
    pub monotonicity: Option<Monotonicity>,
    /// Whether `option claims` is on.
    pub uses_claims: bool,
    /// An own domain's whole diagram.
    pub lattice: Option<Hasse>,
    /// An own domain's elements, each with its γ and the integers nearest zero that η takes to it.
    pub definitions: Vec<[String; 3]>,
    /// The sets that have no best abstraction, and whether adding them all is within the limit.
    pub missing: Vec<Missing>,
    /// See `missing`.
    pub completable: bool,
}

/// One entry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// The abstract operation, such as `(+) - (+)`.
    pub operation: String,
    /// The same as a `claim` line writes it.
    pub spelling: String,
    /// Its result. For a comparison or a backward operator, what is left of each operand.
    pub result: String,
    /// Concrete operations, such as `1 - 2 = -1`, that rule out smaller results.
    pub witnesses: Vec<String>,
    /// Whether it is shown that every smaller result is unsound.
    pub best: bool,
    /// Whether the interpreter looks this entry up for the expression.
    pub used: bool,
    /// The last claim about it. A front end shows that in place of the result.
    pub claim: Option<Judgement>,
}

/// The table of the operator with this name, or else of the first claim's or the one in focus.
///
/// With the name of a `result`, it is the backward table: what is left of two operands that must give that.
///
/// # Errors
/// As for [`analyze`](crate::analyze), or if the domain is infinite.
pub fn grid(request: &Request, operator: Option<&str>, result: Option<&str>) -> Result<Grid, Refusal> {
    let prepared = Prepared::lesson(request)?;
    let (calculator, domain, expr) = (Calculator::new(&prepared), &prepared.domain, &prepared.example.expr);
    let mut grid = Grid {
        missing: calculator.missing(),
        uses_claims: prepared.example.options.claims,
        ..Grid::default()
    };
    if let Some(family) = &prepared.family {
        let written: Vec<usize> = (0..family.elements.len()).filter(|&a| family.is_written(a)).collect();
        let names: Vec<String> = written.iter().map(|&a| family.elements[a].0.clone()).collect();
        let marked = grid
            .missing
            .iter()
            .take(1)
            .flat_map(|gap| &gap.minimal)
            .filter_map(|name| names.iter().position(|other| other == name))
            .collect();
        (grid.lattice, grid.completable) = (
            Some(hasse::layout(names, |a, b| family.leq(written[a], written[b]), marked, true)),
            family.closed,
        );
        let definition = |&a: &usize| {
            let (name, set) = &family.elements[a];
            let images = set
                .nearest(&Int::ZERO, 40)
                .into_iter()
                .filter(|n| calculator.own.as_ref().is_some_and(|own| own.eta(n) == a));
            [
                name.clone(),
                set.to_string(),
                images.take(3).map(|n| n.to_string()).collect::<Vec<_>>().join(", "),
            ]
        };
        grid.definitions = written.iter().map(definition).collect();
    }
    if !calculator.is_galois() {
        return Ok(grid);
    }

    let elements = calculator.elements()?;
    let rho = Environments::of(domain).alpha(&prepared.example.givens);
    let results = eval_sharp(&prepared.interpreted(), expr, &rho);
    let place = |e: usize| elements.iter().position(|a| domain.same(a, &results[e])).unwrap_or(0);
    let mut lookups = FxHashSet::<(Operator, Vec<usize>)>::default();
    for node in expr.nodes().iter().filter(|_| !Environments::of(domain).is_empty(&rho)) {
        lookups.extend(Operator::of(node).map(|op| (op, node.operands().map(place).collect())));
    }
    let focused = Operator::of(&expr.nodes()[prepared.outline[prepared.focus].0]);
    let op = Operator::all()
        .find(|op| Some(op.name()) == operator)
        .or(prepared.claims.first().map(|claim| claim.op))
        .or(focused)
        .unwrap_or(Operator::Binary(Binary::Add));
    let comparison = Comparison::ALL.into_iter().find(|op| Some(op.symbol()) == operator);
    let is_pure = |name: &&str| matches!(*name, "⊔" | "⊓");
    let (bound, inverse) = (
        operator.filter(is_pure),
        if let Operator::Binary(op) = op {
            result.and_then(|name| Some((op, domain.named(name)?)))
        } else {
            None
        },
    );
    let is_arithmetic = comparison.is_none() && bound.is_none();
    grid.operator = if is_arithmetic { op.name() } else { operator.unwrap_or_default() }.into();
    let arity = if is_arithmetic && matches!(op, Operator::Unary(_)) { 1 } else { 2 };
    (grid.invertible, grid.claimable) = (is_arithmetic && arity == 2, is_arithmetic && inverse.is_none());

    let mut locator = Locator::new(&request.source);
    let mut entry = |places: &[usize]| {
        let operands: Vec<AnyElem> = places.iter().map(|&at| elements[at].clone()).collect();
        let names: Vec<String> = operands.iter().map(|a| domain.show(a)).collect();
        let cell = match (comparison, bound, &inverse) {
            (Some(op), ..) => compared(&calculator, op, &operands),
            (_, Some(symbol), _) => {
                let result = if symbol == "⊔" {
                    domain.join(&operands[0], &operands[1])
                } else {
                    domain.meet(&operands[0], &operands[1])
                };
                Cell { result: domain.show(&result), best: true, ..Cell::default() }
            }
            (.., Some((op, result))) => inverted(&calculator, *op, &operands, result),
            _ => {
                let (result, runs, best) = calculator.entry(op, &operands);
                let claim = prepared
                    .claims
                    .iter()
                    .rfind(|claim| claim.is_about(domain, op, &operands))
                    .map(|claim| claims::judge(&calculator, claim, &mut locator));
                let (witnesses, used) = (
                    runs.iter().map(|run| said(op, run)).collect(),
                    lookups.contains(&(op, places.to_vec())),
                );
                Cell {
                    spelling: op.show(&names),
                    result: domain.show(&result),
                    witnesses,
                    best,
                    used,
                    claim,
                    ..Cell::default()
                }
            }
        };
        Cell {
            operation: if arity == 1 {
                op.show(&names)
            } else {
                format!("({}) {} ({})", names[0], grid.operator, names[1])
            },
            ..cell
        }
    };
    let cells = (0..elements.len())
        .map(|a| (0..if arity == 1 { 1 } else { elements.len() }).map(|b| entry(&[a, b][..arity])).collect())
        .collect();
    let arithmetic =
        Operator::all().map(|op| (op.name().into(), lookups.iter().any(|lookup| lookup.0 == op)));
    let others = Comparison::ALL
        .map(Comparison::symbol)
        .into_iter()
        .chain(["⊔", "⊓"])
        .map(|name| (name.into(), false));
    let monotonicity = claims::monotonicity(&calculator)
        .into_iter()
        .find(|each| each.operator == grid.operator && grid.claimable);
    Ok(Grid {
        operators: arithmetic.chain(others).collect(),
        elements: elements.iter().map(|a| domain.show(a)).collect(),
        cells,
        monotonicity,
        ..grid
    })
}

fn said(op: Operator, (operands, value): &(Vec<Int>, Int)) -> String {
    format!("{} = {value}", op.show(operands))
}

/// What is left of each side where the comparison holds. It is computed on the sets themselves, so it is the best.
fn compared(calculator: &Calculator, op: Comparison, operands: &[AnyElem]) -> Cell {
    let (domain, mut witnesses) = (&calculator.prepared.domain, Vec::new());
    let mut side = |op: Comparison, a: &AnyElem, b: &AnyElem, is_left: bool| {
        let (passing, mut left) =
            (backward::passing(op, &domain.gamma(a), &domain.gamma(b)), domain.bottom());
        while let Some(v) = passing.member_outside(&domain.gamma(&left)) {
            left = domain.join(&left, &domain.eta(&v));
            let partner =
                backward::passing(op.flipped(), &domain.gamma(b), &IntSet::of([v.clone()])).nearest(&v, 1);
            witnesses.extend(partner.iter().map(|w| {
                if is_left {
                    format!("{v} {} {w}", op.symbol())
                } else {
                    format!("{w} {} {v}", op.flipped().symbol())
                }
            }));
        }
        domain.show(&left)
    };
    let result = format!(
        "{}, {}",
        side(op, &operands[0], &operands[1], true),
        side(op.flipped(), &operands[1], &operands[0], false)
    );
    witnesses.dedup();
    Cell { result, witnesses, best: true, ..Cell::default() }
}

/// What is left of each operand if the value is in `result`.
fn inverted(calculator: &Calculator, op: Binary, operands: &[AnyElem], result: &AnyElem) -> Cell {
    let domain = &calculator.prepared.domain;
    let parts = backward::binary(domain, op, &operands[0], &operands[1], result);
    let (mut runs, mut lower) = (Vec::new(), [domain.bottom(), domain.bottom()]);
    if let Some(own) = &calculator.own {
        let [a, b, r] = [&operands[0], &operands[1], result].map(|a| calculator.index(own, a));
        runs.extend(own.inverse(op, [a, b], r).into_iter().flat_map(|entry| entry.runs));
    } else {
        let [xs, ys] = [0, 1].map(|side| domain.gamma(&parts[side]).nearest(&Int::ZERO, 9));
        let pairs = xs.iter().flat_map(|x| {
            ys.iter().filter_map(move |y| Some((vec![x.clone(), y.clone()], semantics::binary(op, x, y)?)))
        });
        runs.extend(pairs.filter(|run| domain.in_gamma(&run.1, result)));
    }
    runs.retain(|run| {
        let is_news = (0..2).any(|side| !domain.in_gamma(&run.0[side], &lower[side]));
        lower = [0, 1].map(|side| domain.join(&lower[side], &domain.eta(&run.0[side])));
        is_news
    });
    Cell {
        result: format!("{}, {}", domain.show(&parts[0]), domain.show(&parts[1])),
        witnesses: runs.iter().map(|run| said(Operator::Binary(op), run)).collect(),
        best: (0..2).all(|side| domain.leq(&parts[side], &lower[side])),
        ..Cell::default()
    }
}
