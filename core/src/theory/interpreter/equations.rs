//! A loop's equation, `head = entry ⊔ round(head)`, as a function for the solver.
//!
//! By default it has one unknown. Where cases are kept apart, it has one for each way through the body, so
//! that each is widened alone.

use super::findings::{Findings, GoRound};
use crate::theory::fixpoint::Image;
use crate::theory::galois::Lattice;
use crate::theory::state::{Case, Cases, Partitioned, Path, StateDomain};

/// Which runs an unknown stands for.
#[derive(Clone, Copy)]
struct Unknown {
    /// The way that they came to the loop. Each round starts from it again, so paths stay finitely many.
    origin: Path,
    /// That way, followed by their latest way through the body.
    path: Path,
}

/// What a round from every unknown gives, besides the states that come back.
pub(super) struct Outcome<D: StateDomain> {
    pub leaves: Cases<D::Elem>,
    pub found: Findings<Partitioned<D>>,
}

pub(super) struct Equations<'a, D: StateDomain> {
    domain: &'a Partitioned<D>,
    entry: &'a Cases<D::Elem>,
    round: &'a GoRound<'a, Partitioned<D>>,
    unknowns: Vec<Unknown>,
}

impl<'a, D: StateDomain> Equations<'a, D> {
    pub fn new(
        domain: &'a Partitioned<D>,
        entry: &'a Cases<D::Elem>,
        round: &'a GoRound<'a, Partitioned<D>>,
    ) -> Self {
        Equations { domain, entry, round, unknowns: Vec::new() }
    }

    /// `F(X)`. The value of an unknown is a single case.
    pub fn apply(&mut self, x: &[Cases<D::Elem>]) -> Image<Cases<D::Elem>, Outcome<D>> {
        let mut image = vec![self.domain.bottom(); x.len()];
        for case in self.entry.iter() {
            self.arrive(&mut image, case.path, case);
        }
        let mut outcome = Outcome { leaves: self.domain.bottom(), found: Findings::new() };
        for (i, head) in x.iter().enumerate() {
            let unknown = self.unknowns[i];
            for case in self.go_round(unknown, head, &mut outcome).iter() {
                self.arrive(&mut image, unknown.origin, case);
            }
        }
        Image { values: image, findings: outcome }
    }

    /// One round from an invariant that was found in some other way.
    pub fn round_from(&self, invariant: &Cases<D::Elem>) -> Outcome<D> {
        let mut outcome = Outcome { leaves: self.domain.bottom(), found: Findings::new() };
        self.go_round(Unknown { origin: Path::EMPTY, path: Path::EMPTY }, invariant, &mut outcome);
        outcome
    }

    /// The runs that come back. The others are added to `outcome`.
    fn go_round(&self, unknown: Unknown, head: &Cases<D::Elem>, outcome: &mut Outcome<D>) -> Cases<D::Elem> {
        let round = (self.round)(head.on_path(unknown.origin));
        let leaves = self.domain.took_branch(round.leaves, unknown.path.hash());
        outcome.leaves = self.domain.join(&outcome.leaves, &leaves);
        outcome.found.append(round.found);
        round.comes_back
    }

    /// Joins a case into the image of its unknown.
    fn arrive(&mut self, image: &mut Vec<Cases<D::Elem>>, origin: Path, case: &Case<D::Elem>) {
        let i = self.unknown_for(origin, case.path);
        image.resize(self.unknowns.len(), self.domain.bottom());
        image[i] = self.domain.join(&image[i], &Cases::of(case.state.clone()));
    }

    /// A new way through the body gets a new unknown while there is room. After that it shares one, if
    /// possible with runs that came to the loop in the same way.
    fn unknown_for(&mut self, origin: Path, path: Path) -> usize {
        if let Some(i) = self.unknowns.iter().position(|unknown| unknown.path == path) {
            return i;
        }
        if self.unknowns.len() >= self.domain.most_cases {
            return self.unknowns.iter().position(|unknown| unknown.origin == origin).unwrap_or(0);
        }
        self.unknowns.push(Unknown { origin, path });
        self.unknowns.len() - 1
    }
}
