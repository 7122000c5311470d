//! Calculates an own domain's operators from `α ∘ ⟦op⟧ ∘ γ`, each entry when it is first needed.
//!
//! An entry is always the upper bound that `best` proves for all integers. Witnesses only show that it is the best.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::family::{Bits, Family, bits};
use super::solve::solve;
use crate::evidence::best::{self, Bounds, Evidence};
use crate::evidence::sampling::Witness;
use crate::language::sort::Sort;
use crate::language::syntax::{Binary, Expr, Operator, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward::image;
use crate::theory::domain::{AnyDomain, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;

/// The most cells of a class that are told apart.
const CELLS: usize = 120;

/// An operation on integers: its operands, and its value.
pub(crate) type Run = (Vec<Int>, Int);

/// A calculated entry, with runs that its result can't be smaller than.
#[derive(Clone)]
pub(crate) struct Entry {
    pub result: usize,
    pub runs: Vec<Run>,
    pub best: bool,
}

/// One run for each combination of classes that was seen: those of the operands, and of the value.
type Relation = Vec<([u8; 3], Run)>;

#[derive(Default)]
pub(super) struct Memo {
    pub entries: FxHashMap<(Operator, usize, usize), Entry>,
    relations: FxHashMap<Operator, Arc<Relation>>,
    /// Whether some run with operands in two elements may give a value in a third.
    reaches: FxHashMap<(Binary, [usize; 3], usize), bool>,
}

/// A [`Family`] without gaps, as a domain. An element is its index.
#[derive(Clone)]
pub(crate) struct Own(pub Arc<Family>);

impl Own {
    /// A few members of each class: the simplest, those at the ends of its cells, and some further out.
    fn representatives(&self) -> Vec<Int> {
        let mut classes: Vec<Vec<Int>> = vec![Vec::new(); self.0.elements.len()];
        for (at, cell) in (0..self.0.cells.count()).filter_map(|at| Some((at, self.0.cells.cell(at)?))) {
            let ends = [cell.lo().finite(), cell.hi().finite()].into_iter().flatten().cloned();
            let spread = [0, 1, -1, 2, -2, 3, -4, 7, -11, 60, -97]
                .map(|k| &cell.round_up(&Int::ZERO) + &(cell.step() * &k.into()));
            let reach = if self.0.cells.count() > 500 { 3 } else { spread.len() };
            classes[usize::from(self.0.images[at])]
                .extend(ends.chain(spread.into_iter().take(reach)).filter(|n| cell.contains(n)));
        }
        let most = (160 / classes.len()).clamp(4, 12);
        let pick = |mut members: Vec<Int>| {
            members = members.into_set();
            members.order_by_key(Int::abs);
            let (near, far) = members.split_at(members.len().min(most / 2 + 1));
            near.iter()
                .chain(far.iter().rev().step_by(1 + 2 * far.len() / most))
                .cloned()
                .collect::<Vec<Int>>()
        };
        let mut all: Vec<Int> = classes.into_iter().flat_map(pick).collect();
        all.order_by_key(Int::abs);
        all
    }

    fn relation(&self, op: Operator) -> Arc<Relation> {
        let find = || {
            let all: Vec<(u8, Int)> =
                self.representatives().into_iter().map(|n| (self.0.eta(&n) as u8, n)).collect();
            let (mut seen, mut relation) = (vec![0 as Bits; 64 * 64], Vec::new());
            let rights = if matches!(op, Operator::Unary(_)) { &all[..1] } else { &all };
            for ((a, x), (b, y)) in all.iter().flat_map(|x| rights.iter().map(move |y| (x, y))) {
                let (b, value, operands) = match op {
                    Operator::Unary(op) => (0, Some(semantics::unary(op, x)), 1),
                    Operator::Binary(op) => (*b, semantics::binary(op, x, y), 2),
                };
                let Some((c, value)) = value.map(|value| (self.0.eta(&value), value)) else { continue };
                let known = &mut seen[usize::from(*a) * 64 + usize::from(b)];
                if std::mem::replace(known, *known | 1 << c) >> c & 1 == 0 {
                    relation.push((
                        [*a, b, c as u8],
                        ([x, y][..operands].iter().map(|&n| n.clone()).collect(), value),
                    ));
                }
            }
            relation.order_by_key(|(_, run): &([u8; 3], Run)| run.0.iter().map(Int::bits).sum::<usize>());
            Arc::new(relation)
        };
        self.0.memo().relations.entry(op).or_insert_with(find).clone()
    }

    /// Larger domains have more entries to get through, so each gets fewer steps.
    fn steps(&self) -> usize {
        (2_000_000 / self.0.elements.len().pow(2)).min(best::STEPS)
    }

    /// `b` is ⊥ for a unary operator.
    pub fn entry(&self, op: Operator, a: usize, b: usize) -> Entry {
        if let Some(known) = self.0.memo().entries.get(&(op, a, b)) {
            return known.clone();
        }
        let (domain, relation) = (AnyDomain::new(self.clone()), self.relation(op));
        let (mut bounds, mut lower) = (Bounds::under(&domain, domain.top()), 0);
        for ([_, _, c], (env, value)) in
            relation.iter().filter(|([x, y, _], _)| self.0.leq((*x).into(), a) && self.0.leq((*y).into(), b))
        {
            if !self.0.leq((*c).into(), lower) {
                lower = self.join(&lower, &(*c).into());
                bounds.add(
                    &domain,
                    Evidence {
                        value: value.clone(),
                        witness: Witness { env: env.clone(), draws: Vec::new() },
                        diverges: None,
                    },
                );
            }
        }
        let expr = Expr::of_operator(op);
        let sets: Vec<IntSet> = [a, b][..expr.root()].iter().map(|each| self.gamma(each)).collect();
        if sets.iter().any(IntSet::is_empty) {
            bounds.upper = domain.bottom();
        }
        bounds.narrow(&domain, &expr, expr.root(), &sets, &mut self.steps());
        let runs =
            bounds.evidence.iter().map(|each| (each.witness.env.clone(), each.value.clone())).collect();
        let entry =
            Entry { result: self.alpha(&domain.gamma(&bounds.upper)), runs, best: bounds.is_exact(&domain) };
        self.0.memo().entries.insert((op, a, b), entry.clone());
        entry
    }

    /// The integers that η takes to an element, or all of its γ if they are scattered over many cells.
    fn class(&self, a: usize) -> IntSet {
        let cells = (0..self.0.cells.count()).filter(|&at| usize::from(self.0.images[at]) == a);
        let cells: Vec<_> = cells.filter_map(|at| self.0.cells.cell(at)).take(CELLS + 1).collect();
        let is_whole = bits(self.0.below(a)).all(|b| b == a || b == 0);
        if is_whole || cells.len() > CELLS { self.gamma(&a) } else { IntSet::from_pieces(cells) }
    }

    /// The sets of two operands and a value. The operand on `side` is only its class.
    fn sets(&self, case: [usize; 3], side: usize) -> [IntSet; 3] {
        [0, 1, 2].map(|at| if at == side { self.class(case[at]) } else { self.gamma(&case[at]) })
    }

    /// False only if it is proved that no run lies in these [`sets`](Own::sets).
    fn may_reach(&self, op: Binary, case @ [a, b, r]: [usize; 3], side: usize) -> bool {
        if self.meet(&self.binary(op, &a, &b), &r) == 0 {
            return false;
        }
        let known = self.0.memo().reaches.get(&(op, case, side)).copied();
        known.unwrap_or_else(|| {
            let (expr, sets) = (Expr::of_operator(Operator::Binary(op)), self.sets(case, side));
            let reaches = best::may_reach(&expr, expr.root(), &sets[..2], &sets[2], &mut (self.steps() / 4));
            self.0.memo().reaches.insert((op, case, side), reaches);
            reaches
        })
    }

    /// For each side, the part of its operand that can give a value in `r`.
    pub fn inverse(&self, op: Binary, operands: [usize; 2], r: usize) -> [Entry; 2] {
        self.invert(op, operands, r, true)
    }

    /// The results are the same unless `witnessed`, but fewer are shown to be best.
    fn invert(&self, op: Binary, operands: [usize; 2], r: usize, witnessed: bool) -> [Entry; 2] {
        let (relation, images) = (self.relation(Operator::Binary(op)), self.0.classes(&IntSet::all()));
        let fits = |classes: &[u8; 3]| {
            classes.iter().zip([operands[0], operands[1], r]).all(|(class, a)| self.0.leq((*class).into(), a))
        };
        [0, 1].map(|side| {
            let (mut lower, mut runs) = (0, Vec::new());
            for (classes, run) in relation.iter().filter(|each| fits(&each.0)) {
                if !self.0.leq(classes[side].into(), lower) {
                    lower = self.join(&lower, &classes[side].into());
                    runs.push(run.clone());
                }
            }
            let open = bits(images & self.0.below(operands[side]) & !self.0.below(lower));
            let mut result = lower;
            for class in open {
                let case = if side == 0 { [class, operands[1], r] } else { [operands[0], class, r] };
                if self.0.leq(class, lower) || !self.may_reach(op, case, side) {
                    continue;
                }
                result = self.join(&result, &class);
                if let Some(run) = witnessed.then(|| solve(op, self.sets(case, side).each_ref())).flatten() {
                    lower = self.join(&lower, &self.0.eta(&run.0[side]));
                    runs.push(run);
                }
            }
            Entry { result, runs, best: result == lower }
        })
    }
}

impl Poset for Own {
    type Elem = usize;

    fn leq(&self, a: &usize, b: &usize) -> bool {
        self.0.leq(*a, *b)
    }
}

impl Lattice for Own {
    fn bottom(&self) -> usize {
        0
    }

    fn top(&self) -> usize {
        self.0.elements.len() - 1
    }

    fn join(&self, a: &usize, b: &usize) -> usize {
        self.0.least_above(1 << a | 1 << b)
    }

    fn meet(&self, a: &usize, b: &usize) -> usize {
        self.0.least_above(self.0.below(*a) & self.0.below(*b))
    }
}

impl Classical for Own {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> usize {
        self.0.least_above(self.0.classes(values))
    }

    fn gamma(&self, a: &usize) -> IntSet {
        self.0.elements[*a].1.clone()
    }
}

impl Constructive for Own {
    type Point = Int;

    fn eta(&self, n: &Int) -> usize {
        self.0.eta(n)
    }
}

impl Domain for Own {
    /// These move a set without spreading it, so α of the image is exact.
    fn unary(&self, op: Unary, a: &usize) -> usize {
        self.alpha(&image(op, &self.gamma(a)))
    }

    fn binary(&self, op: Binary, a: &usize, b: &usize) -> usize {
        let known = self.0.memo().entries.get(&(Operator::Binary(op), *a, *b)).map(|entry| entry.result);
        known.unwrap_or_else(|| self.entry(Operator::Binary(op), *a, *b).result)
    }

    fn backward(&self, op: Binary, a: &usize, b: &usize, result: &usize) -> Option<[usize; 2]> {
        Some(self.invert(op, [*a, *b], *result, false).map(|entry| entry.result))
    }

    fn show(&self, a: &usize) -> String {
        self.0.elements[*a].0.clone()
    }

    fn elements(&self) -> Option<Vec<usize>> {
        Some((0..self.0.elements.len()).collect())
    }
}
