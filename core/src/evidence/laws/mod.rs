//! The laws that every value domain must obey, as one check that returns a counterexample.
//!
//! ```
//! use alphagamma_core::domain::{Intervals, laws};
//!
//! assert_eq!(laws::check(&Intervals), Ok(()));
//! ```

mod samples;
#[cfg(test)]
mod shapes;
#[cfg(test)]
mod states;

use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Unary};
use crate::language::{Int, IntSet, limits};
use crate::theory::domain::{AnyDomain, AnyElem, Domain, backward};
use crate::theory::galois::laws::{Check, Counterexample};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;
use samples::Sample;

/// Tests the laws that [`Domain`] and its supertraits state.
///
/// It tries every element of a finite domain, and some awkward ones of any other: those around zero, with
/// infinite bounds, and beside ±2⁶³. Integers are only sampled, so passing is no proof.
///
/// # Errors
/// The first law that fails, and where.
pub fn check(domain: &impl Domain) -> Check {
    let domain = AnyDomain::new(domain.clone());
    let suite = Suite { samples: samples::elements(&domain), sets: samples::sets(), domain };
    suite.lattice()?;
    suite.connection()?;
    suite.operators()?;
    suite.widening_and_narrowing()?;
    suite.backward_operators()?;
    suite.hints()
}

/// Returns a counterexample unless the law holds. What follows the condition says where.
macro_rules! law {
    ($name:literal, $holds:expr $(, $at:expr)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err(Counterexample { law: $name, at: vec![$($at.to_string()),*] });
        }
    };
}

struct Suite {
    domain: AnyDomain,
    samples: Vec<Sample>,
    sets: Vec<IntSet>,
}

impl Suite {
    fn pairs(&self) -> impl Iterator<Item = (&Sample, &Sample)> {
        self.samples.iter().flat_map(|a| self.samples.iter().map(move |b| (a, b)))
    }

    /// The pairs with `a ⊑ b`.
    fn ordered_pairs(&self) -> impl Iterator<Item = (&Sample, &Sample)> {
        self.pairs().filter(|(a, b)| self.domain.leq(a, b))
    }

    fn lattice(&self) -> Check {
        let d = &self.domain;
        for a in &self.samples {
            law!("⊑ is reflexive", d.leq(a, a), a);
            law!("⊥ is least and ⊤ is greatest", d.leq(&d.bottom(), a) && d.leq(a, &d.top()), a);
        }
        for (a, b) in self.pairs() {
            law!("elements differ exactly if their names do", d.same(a, b) == (a.name == b.name), a, b);
            let (join, meet) = (d.join(a, b), d.meet(a, b));
            law!("a ⊔ b is above both", d.leq(a, &join) && d.leq(b, &join), a, b);
            law!("a ⊓ b is below both", d.leq(&meet, a) && d.leq(&meet, b), a, b);
            for c in &self.samples {
                law!("⊑ is transitive", !(d.leq(a, b) && d.leq(b, c)) || d.leq(a, c), a, b, c);
                law!("a ⊔ b is least", !(d.leq(a, c) && d.leq(b, c)) || d.leq(&join, c), a, b, c);
                law!("a ⊓ b is greatest", !(d.leq(c, a) && d.leq(c, b)) || d.leq(c, &meet), a, b, c);
            }
        }
        Ok(())
    }

    fn connection(&self) -> Check {
        let d = &self.domain;
        law!("γ(⊥) = ∅", d.gamma(&d.bottom()).is_empty());
        law!("γ(⊤) = ℤ", IntSet::all().is_subset(&d.gamma(&d.top())));
        for (a, b) in self.ordered_pairs() {
            law!("γ is monotone", d.gamma(a).is_subset(&d.gamma(b)), a, b);
        }
        for a in &self.samples {
            law!("α ∘ γ is reductive", d.leq(&d.alpha(&d.gamma(a)), a), a);
        }
        for set in &self.sets {
            let alpha = d.alpha(set);
            law!("γ ∘ α is extensive", set.is_subset(&d.gamma(&alpha)), set);
            for a in &self.samples {
                law!("α gives the least element", !set.is_subset(&d.gamma(a)) || d.leq(&alpha, a), set, a);
            }
        }
        for n in samples::members(&IntSet::all()) {
            law!("η(n) = α({n})", d.same(&d.eta(&n), &d.alpha(&IntSet::of([n.clone()]))), n);
            law!("n ∈ γ(η(n))", d.gamma(&d.eta(&n)).contains(&n), n);
            for a in &self.samples {
                law!("η(n) ⊑ a for each n ∈ γ(a)", !a.gamma.contains(&n) || d.leq(&d.eta(&n), a), n, a);
                law!("`in_gamma` agrees with γ", d.in_gamma(&n, a) == d.gamma(a).contains(&n), n, a);
            }
        }
        Ok(())
    }

    fn operators(&self) -> Check {
        let d = &self.domain;
        for op in Unary::ALL {
            for a in &self.samples {
                let result = d.gamma(&d.unary(op, a));
                for v in &a.members {
                    law!("⟦u⟧♯ is sound", result.contains(&semantics::unary(op, v)), op.symbol(), a, v);
                }
            }
            for (a, b) in self.ordered_pairs() {
                law!("⟦u⟧♯ is monotone", d.leq(&d.unary(op, a), &d.unary(op, b)), op.symbol(), a, b);
            }
        }
        for op in Binary::ALL {
            let symbol = op.symbol();
            for (a, b) in self.pairs() {
                let result = d.gamma(&d.binary(op, a, b));
                for (v, w, value) in runs(op, a, b) {
                    law!("⟦b⟧♯ is sound", result.contains(&value), symbol, a, b, v, w);
                }
            }
            for (a, b) in self.ordered_pairs() {
                for c in &self.samples {
                    let on_left = d.leq(&d.binary(op, a, c), &d.binary(op, b, c));
                    let on_right = d.leq(&d.binary(op, c, a), &d.binary(op, c, b));
                    law!("⟦b⟧♯ is monotone", on_left && on_right, symbol, a, b, c);
                }
            }
        }
        Ok(())
    }

    fn widening_and_narrowing(&self) -> Check {
        let d = &self.domain;
        for thresholds in [Vec::new(), [-10, -1, 0, 1, 10].map(Int::from).to_vec()] {
            for (a, b) in self.pairs() {
                let widened = d.widen(a, b, &thresholds);
                law!("a ∇ b is above both", d.leq(a, &widened) && d.leq(b, &widened), a, b);
            }
            // No test can see a chain rise for ever. This one fails where the analyzer would give up.
            for (name, values) in samples::sequences(2 * limits::PASSES) {
                law!("widening stops rising", self.rises(&values, &thresholds) < limits::PASSES, name);
            }
        }
        for (b, a) in self.ordered_pairs() {
            let narrowed = d.narrow(a, b);
            law!("a Δ b lies between them", d.leq(b, &narrowed) && d.leq(&narrowed, a), a, b);
        }
        Ok(())
    }

    /// How often `x := x ∇ (x ⊔ η(v))` rises, as `v` goes through the values.
    fn rises(&self, values: &[Int], thresholds: &[Int]) -> usize {
        let d = &self.domain;
        let mut x = d.bottom();
        let mut rises = 0;
        for v in values {
            let next = d.widen(&x, &d.join(&x, &d.eta(v)), thresholds);
            if !d.leq(&next, &x) {
                rises += 1;
            }
            x = next;
        }
        rises
    }

    fn backward_operators(&self) -> Check {
        let d = &self.domain;
        for (a, b) in self.pairs() {
            for op in Unary::ALL {
                let left = d.gamma(&backward::unary(d, op, a, b));
                for v in a.members.iter().filter(|v| b.gamma.contains(&semantics::unary(op, v))) {
                    law!("backward ⟦u⟧ loses no operand", left.contains(v), op.symbol(), a, b, v);
                }
            }
            for op in Comparison::ALL {
                let left = d.gamma(&backward::comparison(d, op, a, b));
                for v in a.members.iter().filter(|&v| b.members.iter().any(|w| op.holds(v, w))) {
                    law!("a comparison loses no operand", left.contains(v), op.symbol(), a, b, v);
                }
            }
            for op in Binary::ALL {
                self.backward_binary(op, a, b)?;
            }
        }
        Ok(())
    }

    fn backward_binary(&self, op: Binary, a: &Sample, b: &Sample) -> Check {
        let d = &self.domain;
        let symbol = op.symbol();
        let runs = runs(op, a, b);
        for r in &self.samples {
            let [left, right] = backward::binary(d, op, a, b, r);
            law!("backward ⟦b⟧ only narrows", d.leq(&left, a) && d.leq(&right, b), symbol, a, b, r);
            let [left, right] = [left, right].map(|operand: AnyElem| d.gamma(&operand));
            for (v, w, _) in runs.iter().filter(|(_, _, value)| r.gamma.contains(value)) {
                let is_kept = left.contains(v) && right.contains(w);
                law!("backward ⟦b⟧ loses no operands", is_kept, symbol, a, b, r, v, w);
            }
        }
        Ok(())
    }

    /// What a domain tells the views about itself must be true.
    fn hints(&self) -> Check {
        let d = &self.domain;
        for a in &self.samples {
            law!("a name reads as no other element", d.named(&a.name).is_none_or(|b| d.same(a, &b)), a);
        }
        for n in samples::members(&IntSet::all()) {
            law!("`is_eta_exact` is true", !d.is_eta_exact() || d.gamma(&d.eta(&n)).members(1).is_some(), n);
        }
        for set in &self.sets {
            let alpha = d.alpha(set);
            let is_listed = self.samples.iter().any(|a| d.same(a, &alpha));
            law!("`elements` lists every element", is_listed, set);
            for a in self.samples.iter().filter(|a| d.leq(a, &alpha) && !d.is_bottom(a)) {
                for piece in set.pieces() {
                    let upward = *piece.hi() != Bound::PosInf || d.leq(&d.unbounded(a, true), &alpha);
                    let downward = *piece.lo() != Bound::NegInf || d.leq(&d.unbounded(a, false), &alpha);
                    law!("`unbounded` is a lower bound", upward && downward, a, set);
                }
            }
        }
        Ok(())
    }
}

/// Each pair of the two elements' sampled members that has a value, with that value.
fn runs<'s>(op: Binary, a: &'s Sample, b: &'s Sample) -> Vec<(&'s Int, &'s Int, Int)> {
    let pairs = a.members.iter().flat_map(|v| b.members.iter().map(move |w| (v, w)));
    pairs.filter_map(|(v, w)| Some((v, w, semantics::binary(op, v, w)?))).collect()
}
