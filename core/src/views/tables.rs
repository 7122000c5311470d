//! The operator tables of a finite domain.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::best;
use crate::domain::{AnyDomain, AnyElem, Domain, Operator};
use crate::galois::{Classical, Environments, Poset};
use crate::interpreter::eval_sharp;
use crate::report::{Prepared, Refusal, Request, VERSION};
use crate::syntax::Binary;

type Row = BTreeMap<String, String>;

/// Every table, as `alphagamma tables --json` prints them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tables {
    /// [`VERSION`].
    pub version: u32,
    /// The domain's name.
    pub domain: String,
    /// Whether every set of integers has a best abstraction.
    pub galois: bool,
    /// The elements' names, from ⊥ to ⊤.
    pub elements: Vec<String>,
    /// The result for each binary operator, left operand and right operand.
    pub tables: BTreeMap<String, BTreeMap<String, Row>>,
    /// The result for each unary operator and operand.
    pub unary: BTreeMap<String, Row>,
    /// The verdict on each `claim` line.
    pub claims: Vec<String>,
}

impl Tables {
    /// The binary operators' tables, in the order `+ - * / %`.
    pub fn in_order(&self) -> impl Iterator<Item = (&str, &BTreeMap<String, Row>)> {
        Binary::ALL.into_iter().filter_map(|op| Some((op.symbol(), self.tables.get(op.symbol())?)))
    }
}

/// One operator's table, with the reasons for its entries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Grid {
    /// The name of every operator, and whether the expression uses it.
    pub operators: Vec<(String, bool)>,
    /// The operator of this table.
    pub operator: String,
    /// The elements' names.
    pub elements: Vec<String>,
    /// A row for each left operand. A unary operator's rows have one cell.
    pub cells: Vec<Vec<Cell>>,
}

/// One entry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// The abstract operation, such as `+ - +`.
    pub operation: String,
    /// Its result.
    pub result: String,
    /// Concrete operations, such as `1 - 2 = -1`, that rule out smaller results.
    pub witnesses: Vec<String>,
    /// Whether the witnesses rule out every smaller result.
    pub best: bool,
    /// Whether the interpreter looks this entry up for the expression.
    pub used: bool,
}

fn finite(prepared: &Prepared) -> Result<Vec<AnyElem>, Refusal> {
    let advice = "Use a finite one, such as `sign`, `sign8`, `parity` or `sign*parity`.";
    let infinite = || {
        Refusal::because(format!(
            "`{}` has infinitely many elements, so it has no tables. {advice}",
            prepared.name
        ))
    };
    prepared.domain.elements().ok_or_else(infinite)
}

/// The tables of the text's domain. The text needs no expression.
///
/// # Errors
/// As for [`analyze`](crate::analyze), or if the domain is infinite.
pub fn tables(request: &Request) -> Result<Tables, Refusal> {
    let prepared = Prepared::header(request)?;
    let (domain, elements) = (&prepared.domain, finite(&prepared)?);
    let row = |entry: &dyn Fn(&AnyElem) -> AnyElem| {
        elements.iter().map(|b| (domain.show(b), domain.show(&entry(b)))).collect()
    };
    let (mut tables, mut unary) = (BTreeMap::new(), BTreeMap::new());
    for operator in Operator::all() {
        let name = operator.name().to_owned();
        match operator {
            Operator::Unary(op) => drop(unary.insert(name, row(&|a| domain.unary(op, a)))),
            Operator::Binary(op) => {
                tables.insert(
                    name,
                    elements.iter().map(|a| (domain.show(a), row(&|b| domain.binary(op, a, b)))).collect(),
                );
            }
        }
    }
    let elements = elements.iter().map(|a| domain.show(a)).collect();
    Ok(Tables {
        version: VERSION,
        domain: prepared.name,
        galois: true,
        elements,
        tables,
        unary,
        claims: Vec::new(),
    })
}

/// The table of the operator with this name, or else of the one in focus.
///
/// # Errors
/// As for [`tables`].
pub fn grid(request: &Request, operator: Option<&str>) -> Result<Grid, Refusal> {
    let prepared = Prepared::header(request)?;
    let (domain, expr, elements) = (&prepared.domain, &prepared.example.expr, finite(&prepared)?);
    let rho = Environments::of(domain).alpha(&prepared.example.givens);
    let results = eval_sharp(domain, expr, &rho);
    let place = |e: usize| elements.iter().position(|a| domain.same(a, &results[e])).unwrap_or(0);
    let mut lookups: Vec<(Operator, Vec<usize>)> = Vec::new();
    for node in expr.nodes().iter().filter(|_| !Environments::of(domain).is_empty(&rho)) {
        let lookup = Operator::of(node).map(|op| (op, node.operands().map(place).collect()));
        lookups.extend(lookup.filter(|lookup| !lookups.contains(lookup)));
    }
    let named = Operator::all().find(|op| Some(op.name()) == operator);
    let op = named
        .or(Operator::of(&expr.nodes()[prepared.outline[prepared.focus].0]))
        .unwrap_or(Operator::Binary(Binary::Add));

    let arity = if matches!(op, Operator::Unary(_)) { 1 } else { 2 };
    let entry = |places: &[usize]| {
        let operands: Vec<AnyElem> = places.iter().map(|&at| elements[at].clone()).collect();
        cell(domain, op, &operands, lookups.contains(&(op, places.to_vec())))
    };
    let row = |a: usize| {
        (0..if arity == 1 { 1 } else { elements.len() }).map(|b| entry(&[a, b][..arity])).collect()
    };
    Ok(Grid {
        operators: Operator::all()
            .map(|op| (op.name().into(), lookups.iter().any(|lookup| lookup.0 == op)))
            .collect(),
        operator: op.name().into(),
        elements: elements.iter().map(|a| domain.show(a)).collect(),
        cells: (0..elements.len()).map(row).collect(),
    })
}

fn cell(domain: &AnyDomain, op: Operator, operands: &[AnyElem], used: bool) -> Cell {
    let (result, bounds) = (op.apply(domain, operands), best::of_operator(domain, op, operands));
    Cell {
        operation: op
            .show(&operands.iter().map(|a| format!("({})", domain.show(a))).collect::<Vec<_>>())
            .replace("((", "(")
            .replace("))", ")"),
        result: domain.show(&result),
        witnesses: bounds
            .evidence
            .iter()
            .map(|each| format!("{} = {}", op.show(&each.witness.env), each.value))
            .collect(),
        best: domain.leq(&result, &bounds.lower),
        used,
    }
}
