//! The abstract interpreter of conditions and commands. Read it beside `analyze` in `proofs/Analyzer/Analyzer.v`.
//!
//! Each function takes the abstract state `s` before a piece of the program. It returns the state in which
//! runs go on, which Coq calls `onward`, and adds to `found` what Coq calls `others`.

use super::findings::{Findings, LoopSolver, Round, Signal, Split};
use crate::language::syntax::{
    Action, Command, Comparison, Condition, Expr, Graph, Jump, Loop, NodeId, PointId, Vertex,
};
use crate::theory::fixpoint::{Observer, Step, StepKind};
use crate::theory::semantics::Fault;
use crate::theory::state::StateDomain;

pub(super) struct Interpreter<'a, D: StateDomain> {
    pub domain: &'a D,
    pub expr: &'a Expr,
    /// It numbers the steps for the observer, and has the claims that are proved.
    pub graph: &'a Graph,
    pub solver: &'a dyn LoopSolver<D>,
    pub observer: &'a dyn Observer<D>,
}

impl<D: StateDomain> Interpreter<'_, D> {
    /// `c₁; c₂; …`
    pub fn block(&self, commands: &[Command], s: D::Elem, found: &mut Findings<D>) -> D::Elem {
        commands.iter().fold(s, |s, command| self.command(command, s, found))
    }

    fn command(&self, command: &Command, s: D::Elem, found: &mut Findings<D>) -> D::Elem {
        let domain = self.domain;
        found.add(Signal::Enters(command.first_point()), &s);
        let after = match command {
            Command::Print(..) => s,
            Command::Assign(x, e, _) => {
                found.add_divisions(domain.zero_divisors(&s, self.expr, *e), &s);
                domain.assign(&s, *x, self.expr, *e)
            }
            Command::Assume(b, _) => self.test(b, &s, found).holds,
            Command::Assert(b, point) => {
                let Split { holds, fails } = self.test(b, &s, found);
                if !domain.is_bottom(&fails) {
                    found.add(Signal::MayFail(Fault::Assertion(*point)), &s);
                }
                holds
            }
            Command::Jump(jump, point) => {
                let s = self.reach(*point, s, found);
                found.add(Signal::Jumps(*jump), &domain.took_branch(s, *point as u64));
                return domain.bottom();
            }
            Command::If(branch) => {
                let [then_point, else_point, _] = branch.points;
                let Split { holds, fails } = self.test(&branch.test, &s, found);
                let yes = self.block(&branch.yes, self.reach(then_point, holds, found), found);
                let no = self.block(&branch.no, self.reach(else_point, fails, found), found);
                domain.join(&domain.took_branch(yes, 0), &domain.took_branch(no, 1))
            }
            Command::Loop(looped) => self.solver.solve(looped, s, &|head| self.round(looped, head), found),
        };
        self.reach(command.last_point(), after, found)
    }

    /// Takes the state at a loop's head once round the loop.
    pub fn round(&self, looped: &Loop, mut head: D::Elem) -> Round<D> {
        let domain = self.domain;
        let nodes = self.graph.of_loop(looped);
        let mut found = Findings::new();
        if let Some(claims) = &nodes.claims {
            found.add(Signal::Passes(nodes.widening_point), &head);
            head = self.reach(looped.head, self.assume_claims(claims, head), &mut found);
        } else {
            found.add(Signal::Reaches(looped.head), &head);
        }
        let test = self.test(&looped.test, &head, &mut found);
        self.pass(nodes.body_start, &test.holds, &mut found);
        let ended = self.block(&looped.body, test.holds, &mut found);
        let ended = domain.join(&ended, &found.catch(domain, Jump::Continue));
        self.pass(nodes.body_end, &ended, &mut found);
        found.add(Signal::Enters(looped.exit), &ended);
        let stepped = self.block(&looped.step, ended, &mut found);
        let retest = self.test(&looped.retest, &stepped, &mut found);
        let leaves = domain.join_all([test.fails, found.catch(domain, Jump::Break), retest.fails]);
        Round { comes_back: retest.holds, leaves, found }
    }

    /// What an edge of the graph does.
    pub fn action(&self, action: &Action, s: D::Elem, found: &mut Findings<D>) -> D::Elem {
        match action {
            Action::Nothing | Action::Do(Command::Jump(..)) => s,
            Action::Do(command) => self.command(command, s, found),
            Action::Test(b, true) => self.test(b, &s, found).holds,
            Action::Test(b, false) => self.test(b, &s, found).fails,
            Action::Claims(b) => self.assume_claims(b, s),
        }
    }

    /// A command's whole condition.
    pub fn test(&self, b: &Condition, s: &D::Elem, found: &mut Findings<D>) -> Split<D> {
        let mut zero_divisors = Vec::new();
        let split = self.condition(b, s.clone(), &mut zero_divisors);
        found.add_divisions(zero_divisors, s);
        split
    }

    /// It tests them twice, since a later part can bound the other side of an earlier one.
    pub fn assume_claims(&self, claims: &Condition, s: D::Elem) -> D::Elem {
        self.claim(claims, self.claim(claims, s).holds).holds
    }

    /// A claim is no check of the program's. It fails wherever it may divide by zero.
    pub fn claim(&self, b: &Condition, s: D::Elem) -> Split<D> {
        let mut zero_divisors = Vec::new();
        let Split { holds, fails } = self.condition(b, s.clone(), &mut zero_divisors);
        Split { holds, fails: if zero_divisors.is_empty() { fails } else { s } }
    }

    /// `given b true s` and `given b false s`.
    fn condition(&self, b: &Condition, s: D::Elem, zero_divisors: &mut Vec<NodeId>) -> Split<D> {
        let domain = self.domain;
        match b {
            Condition::Compare(op, e1, e2) => {
                let mut given = |op: Comparison| {
                    zero_divisors.extend(domain.zero_divisors(&s, self.expr, *e1));
                    zero_divisors.extend(domain.zero_divisors(&s, self.expr, *e2));
                    domain.filter(&s, op, self.expr, *e1, *e2)
                };
                Split { holds: given(*op), fails: given(op.negated()) }
            }
            Condition::Not(b) => {
                let Split { holds, fails } = self.condition(b, s, zero_divisors);
                Split { holds: fails, fails: holds }
            }
            // Each part is evaluated only where those before it hold.
            Condition::And(parts) => {
                let mut all = Split { holds: s, fails: domain.bottom() };
                for (i, part) in (0..).zip(parts) {
                    let Split { holds, fails } = self.condition(part, all.holds, zero_divisors);
                    all = Split { holds, fails: domain.join(&all.fails, &domain.took_branch(fails, i)) };
                }
                all
            }
            // Each part is evaluated only where those before it fail.
            Condition::Or(parts) => {
                let mut any = Split { holds: domain.bottom(), fails: s };
                for (i, part) in (0..).zip(parts) {
                    let Split { holds, fails } = self.condition(part, any.fails, zero_divisors);
                    any = Split { holds: domain.join(&any.holds, &domain.took_branch(holds, i)), fails };
                }
                any
            }
        }
    }

    /// Notes that `s` reaches a point, and gives it back.
    pub fn reach(&self, point: PointId, s: D::Elem, found: &mut Findings<D>) -> D::Elem {
        self.observer.observe(self.domain, &Step::to(self.graph.at(point), StepKind::Flow, &s));
        found.add(Signal::Reaches(point), &s);
        s
    }

    /// The same for a node of the graph that is no point, if there is one. It has no step to itself.
    pub fn pass(&self, node: Option<Vertex>, s: &D::Elem, found: &mut Findings<D>) {
        if let Some(node) = node {
            self.observer
                .observe(self.domain, &Step { is_partial: true, ..Step::to(node, StepKind::Flow, s) });
            found.add(Signal::Passes(node), s);
        }
    }
}
