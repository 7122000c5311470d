//! The operator tables of a finite domain, whole.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::claims::{self, Judgement, Monotonicity};
use crate::evidence::best;
use crate::evidence::own::{Gap, Own};
use crate::language::syntax::{Binary, Comparison, OWN, Operator};
use crate::language::{Int, limits};
use crate::report::{Locator, Prepared, Refusal, Request, VERSION};
use crate::theory::domain::{AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

type Row = BTreeMap<String, String>;
type Table = BTreeMap<String, Row>;

/// Every table, as `alphagamma tables --json` prints them. Without a Galois connection, there are none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tables {
    /// [`VERSION`].
    pub version: u32,
    /// The domain's name.
    pub domain: String,
    /// Whether every set of integers has a best abstraction.
    pub galois: bool,
    /// If not, the sets that have none.
    pub missing: Vec<Missing>,
    /// The elements' names, from ⊥ to ⊤.
    pub elements: Vec<String>,
    /// The result for each binary operator, left operand and right operand.
    pub tables: BTreeMap<String, Table>,
    /// The result for each unary operator and operand.
    pub unary: Table,
    /// `⊔` and `⊓`, under `join` and `meet`.
    pub lattice: BTreeMap<String, Table>,
    /// For each comparison, the part of the left operand of which it can hold.
    pub comparisons: BTreeMap<String, Table>,
    /// The entries that are sound but not shown to be best, such as `a / b`.
    pub unproved: Vec<String>,
    /// The verdict on each `claim` line.
    pub claims: Vec<Judgement>,
    /// The verdict on each table that is claimed in full.
    pub monotonicity: Vec<Monotonicity>,
}

impl Tables {
    /// The binary operators' tables, in the order `+ - * / %`.
    pub fn in_order(&self) -> impl Iterator<Item = (&str, &Table)> {
        Binary::ALL.into_iter().filter_map(|op| Some((op.symbol(), self.tables.get(op.symbol())?)))
    }
}

/// A set with no best abstraction.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Missing {
    /// The set.
    pub set: String,
    /// Its minimal abstractions, of which there are at least two.
    pub minimal: Vec<String>,
    /// The line that would add it to the domain.
    pub definition: String,
}

/// The entries of a request's domain, with their reasons.
pub(crate) struct Calculator<'p> {
    pub prepared: &'p Prepared,
    /// The domain, if it is the user's own and no product.
    pub own: Option<Own>,
}

impl<'p> Calculator<'p> {
    pub fn new(prepared: &'p Prepared) -> Calculator<'p> {
        let own = prepared.family.clone().filter(|family| family.closed && prepared.name == OWN).map(Own);
        Calculator { prepared, own }
    }

    fn gaps(&self) -> &[Gap] {
        self.prepared.family.as_ref().map_or(&[], |family| &family.gaps)
    }

    pub fn is_galois(&self) -> bool {
        self.gaps().is_empty()
    }

    pub fn missing(&self) -> Vec<Missing> {
        let missing = |gap: &Gap| Missing {
            set: gap.set.to_string(),
            minimal: gap.minimal.clone(),
            definition: format!("{} = {}", gap.name, gap.set),
        };
        self.gaps().iter().map(missing).collect()
    }

    /// The elements, without those that only fill a gap. An infinite domain has none to list.
    pub fn written(&self) -> Vec<AnyElem> {
        let all = self.prepared.domain.elements().unwrap_or_default().into_iter().enumerate();
        all.filter(|(at, _)| self.own.as_ref().is_none_or(|own| own.0.is_written(*at)))
            .map(|each| each.1)
            .collect()
    }

    /// The elements, if they can be tabled.
    pub fn elements(&self) -> Result<Vec<AnyElem>, Refusal> {
        let name = &self.prepared.name;
        match self.prepared.domain.elements() {
            Some(all) if all.len() <= limits::OWN_ELEMENTS => Ok(all),
            Some(all) => Err(Refusal::because(format!(
                "`{name}` has {} elements, and the limit for tables is {}.",
                all.len(),
                limits::OWN_ELEMENTS
            ))),
            None => Err(Refusal::because(format!(
                "`{name}` has infinitely many elements, so it has no tables. Use a finite one, such as `sign`, `sign8`, `parity` or `sign*parity`."
            ))),
        }
    }

    pub fn index(&self, own: &Own, a: &AnyElem) -> usize {
        own.alpha(&self.prepared.domain.gamma(a))
    }

    /// A sound result, runs that it can't be smaller than, and whether those show it to be the best.
    pub fn entry(&self, op: Operator, operands: &[AnyElem]) -> (AnyElem, Vec<(Vec<Int>, Int)>, bool) {
        let domain = &self.prepared.domain;
        if let (Some(own), Operator::Binary(_)) = (&self.own, op) {
            let entry = own.entry(op, self.index(own, &operands[0]), self.index(own, &operands[1]));
            return (op.apply(domain, operands), entry.runs, entry.best);
        }
        let bounds = best::of_operator(domain, op, operands);
        let mut runs: Vec<_> =
            bounds.evidence.iter().map(|each| (each.witness.env.clone(), each.value.clone())).collect();
        // A unary operator is one to one, so any value outside the lower bound can be traced back.
        let mut lower = bounds.lower.clone();
        while let (Operator::Unary(op), true) = (op, self.own.is_some())
            && let Some((operand, value)) = backward::unary_run(domain, op, &operands[0], &lower)
        {
            lower = domain.join(&lower, &domain.eta(&value));
            runs.push((vec![operand], value));
        }
        let exact = domain.leq(&bounds.upper, &lower);
        (bounds.upper, runs, exact)
    }
}

/// The tables of the text's domain, and the verdicts on its claims. The text needs no expression.
///
/// # Errors
/// As for [`analyze`](crate::analyze), or if the domain is infinite and there is no claim.
pub fn tables(request: &Request) -> Result<Tables, Refusal> {
    let prepared = Prepared::lesson(request)?;
    let (calculator, domain, mut locator) =
        (Calculator::new(&prepared), &prepared.domain, Locator::new(&request.source));
    let elements = match calculator.elements() {
        _ if !calculator.is_galois() => Vec::new(),
        Err(_) if !prepared.claims.is_empty() => Vec::new(),
        elements => elements?,
    };
    let row = |entry: &dyn Fn(&AnyElem) -> AnyElem| -> Row {
        elements.iter().map(|b| (domain.show(b), domain.show(&entry(b)))).collect()
    };
    let table = |entry: &dyn Fn(&AnyElem, &AnyElem) -> AnyElem| -> Table {
        elements.iter().map(|a| (domain.show(a), row(&|b| entry(a, b)))).collect()
    };
    let (mut tables, mut unary, mut lattice, mut comparisons, mut unproved) =
        <(BTreeMap<_, _>, Table, BTreeMap<_, _>, BTreeMap<_, _>, Vec<_>)>::default();
    if !elements.is_empty() {
        for operator in Operator::all() {
            match operator {
                Operator::Unary(op) => {
                    drop(unary.insert(operator.name().into(), row(&|a| domain.unary(op, a))))
                }
                Operator::Binary(op) => {
                    tables.insert(operator.name().into(), table(&|a, b| domain.binary(op, a, b)));
                    let pairs =
                        elements.iter().flat_map(|a| elements.iter().map(move |b| [a.clone(), b.clone()]));
                    let open =
                        pairs.filter(|pair| prepared.family.is_some() && !calculator.entry(operator, pair).2);
                    unproved.extend(open.map(|pair| operator.show(&pair.map(|a| domain.show(&a)))));
                }
            }
        }
        lattice.extend([
            ("join".into(), table(&|a, b| domain.join(a, b))),
            ("meet".into(), table(&|a, b| domain.meet(a, b))),
        ]);
        comparisons.extend(
            Comparison::ALL
                .map(|op| (op.symbol().into(), table(&|a, b| backward::comparison(domain, op, a, b)))),
        );
    }
    let names = match prepared.family.as_ref().filter(|_| !calculator.is_galois()) {
        Some(family) => (0..family.elements.len())
            .filter(|&a| family.is_written(a))
            .map(|a| family.elements[a].0.clone())
            .collect(),
        None => elements.iter().map(|a| domain.show(a)).collect(),
    };
    Ok(Tables {
        version: VERSION,
        domain: prepared.name.clone(),
        galois: calculator.is_galois(),
        missing: calculator.missing(),
        elements: names,
        tables,
        unary,
        lattice,
        comparisons,
        unproved,
        claims: prepared.claims.iter().map(|claim| claims::judge(&calculator, claim, &mut locator)).collect(),
        monotonicity: claims::monotonicity(&calculator),
    })
}
