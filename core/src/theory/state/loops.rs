//! Loop invariants: rise with `⊔` and `∇` until the body gives nothing new, then fall with `Δ`.
//!
//! The invariant that is kept is always inductive, so it can be checked by one pass over the program.

use super::State;
use super::interpreter::{Event, Exits, Interpreter, Move, Part, Parts, rekeyed};
use crate::language::sort::Sort;
use crate::language::syntax::{Command, Condition, Loop, Node, each_command};
use crate::language::{Int, IntSet, limits};

/// The most narrowing passes. Textbook narrowing needs one for each link of a chain of variables.
const NARROWINGS: usize = 8;

/// The most constants that become thresholds for one loop.
const CONSTANTS: usize = 12;

/// The head's state for one way through the body.
#[derive(Clone)]
struct Slot<S> {
    part: Part<S>,
    /// The key of the state that entered the loop, which its successors start each pass with.
    origin: u64,
    rises: usize,
}

/// What one pass over the loop gives: the states back at the head, each with its origin, and those that leave.
struct Pass<S> {
    back: Vec<(u64, Part<S>)>,
    left: Parts<S>,
}

impl<S: State> Interpreter<'_, S> {
    /// The states after a loop.
    pub fn repeat(&mut self, each: &Loop, mut entry: Parts<S>) -> Parts<S> {
        let mut left = Vec::new();
        // One unrolled pass keeps the runs that skip the loop apart from those that enter it.
        for round in 0..self.options.unroll.max(usize::from(self.options.precise)) {
            if !self.is_tired() && !entry.is_empty() {
                self.reach(each.head, &entry, Move::Unroll);
                let pass = self.pass(each, entry);
                left.extend(rekeyed(pass.1, round as u64 + 1));
                entry = pass.0;
            }
        }
        left.extend(self.fixpoint(each, &entry));
        self.union(left)
    }

    /// From the head, once round: the states that come back, and those that leave.
    fn pass(&mut self, each: &Loop, head: Parts<S>) -> (Parts<S>, Parts<S>) {
        let mut exits = Exits { breaks: Vec::new(), continues: Vec::new() };
        let [inside, skipped] = self.test(&each.test, head);
        let ended = self.block(&each.body, inside, &mut exits);
        let ended = self.union(ended.into_iter().chain(exits.continues.drain(..)));
        if !ended.is_empty() {
            self.events.push(Event::Entered(each.exit));
        }
        let stepped = self.block(&each.step, ended, &mut exits);
        let [back, stopped] = self.test(&each.retest, stepped);
        (back, self.union([skipped, exits.breaks, stopped].concat()))
    }

    /// A pass from every slot. It replaces the events of earlier passes, which start at `mark`.
    fn pass_from(&mut self, each: &Loop, slots: &[Slot<S>], mark: usize) -> Pass<S> {
        self.events.truncate(mark);
        let mut pass = Pass { back: Vec::new(), left: Vec::new() };
        for slot in slots {
            self.events.push(Event::Reached(each.head, slot.part.state.clone()));
            let (back, left) =
                self.pass(each, self.union([Part { key: slot.origin, state: slot.part.state.clone() }]));
            pass.back.extend(back.into_iter().map(|part| (slot.origin, part)));
            pass.left.extend(rekeyed(left, slot.part.key));
        }
        pass
    }

    /// What arrives at each slot. A new way through the body gets a new slot, while there is room.
    fn arrivals(&self, slots: &mut Vec<Slot<S>>, entry: &Parts<S>, pass: &Pass<S>) -> Vec<S> {
        let mut arrivals = vec![self.top.emptied(); slots.len()];
        for (origin, part) in entry
            .iter()
            .map(|part| (part.key, part))
            .chain(pass.back.iter().map(|(origin, part)| (*origin, part)))
        {
            let crowded =
                || slots.iter().position(|slot| slot.origin == origin).filter(|_| slots.len() >= self.apart);
            match slots
                .iter()
                .position(|slot| slot.part.key == part.key)
                .or_else(crowded)
                .or((slots.len() >= self.apart).then_some(0))
            {
                Some(at) => arrivals[at] = arrivals[at].join(&part.state),
                None => {
                    slots.push(Slot {
                        part: Part { key: part.key, state: self.top.emptied() },
                        origin,
                        rises: 0,
                    });
                    arrivals.push(part.state.clone());
                }
            }
        }
        arrivals
    }

    fn note(&mut self, each: &Loop, kind: Move, slots: &[Slot<S>], arrivals: &[S]) {
        let all = |states: &mut dyn Iterator<Item = &S>| {
            states.fold(self.top.emptied(), |all, state| all.join(state))
        };
        let (state, arrived) =
            (all(&mut slots.iter().map(|slot| &slot.part.state)), all(&mut arrivals.iter()));
        self.steps += slots.len() * state.cost();
        self.frame(each.head, kind, state, Some(arrived));
    }

    fn fixpoint(&mut self, each: &Loop, entry: &Parts<S>) -> Parts<S> {
        let (mark, thresholds) = (self.events.len(), self.thresholds(each));
        let delay = self.options.delay.max(if self.options.precise { 2 } else { 0 });
        let (mut slots, mut pass) = (Vec::new(), Pass { back: Vec::new(), left: Vec::new() });
        let is_stable = |slots: &[Slot<S>], arrivals: &[S]| {
            slots.iter().zip(arrivals).all(|(slot, arrived)| arrived.leq(&slot.part.state))
        };
        let mut arrivals = self.arrivals(&mut slots, entry, &pass);
        for round in 0.. {
            if is_stable(&slots, &arrivals) {
                break;
            } else if round > limits::PASSES || self.is_tired() {
                return self.give_up(each, entry, mark);
            }
            let mut kind = if round == 0 { Move::Enter } else { Move::Join };
            for (slot, arrived) in
                slots.iter_mut().zip(&arrivals).filter(|(slot, arrived)| !arrived.leq(&slot.part.state))
            {
                let widens = self.options.widening && slot.rises > delay;
                kind = if widens { Move::Widen } else { kind };
                slot.part.state = if widens {
                    slot.part.state.widen(arrived, &thresholds)
                } else {
                    slot.part.state.join(arrived)
                };
                slot.rises += 1;
            }
            self.note(each, kind, &slots, &arrivals);
            pass = self.pass_from(each, &slots, mark);
            arrivals = self.arrivals(&mut slots, entry, &pass);
        }
        self.note(each, Move::Stable, &slots, &arrivals);

        for _ in 0..if self.options.narrowing { NARROWINGS } else { 0 } {
            let mut smaller = slots.clone();
            for (slot, arrived) in smaller.iter_mut().zip(&arrivals) {
                // Δ improves only infinite bounds, and thresholds leave finite ones.
                slot.part.state =
                    if thresholds.is_empty() { slot.part.state.narrow(arrived) } else { arrived.clone() };
            }
            if self.is_tired()
                || slots.iter().zip(&smaller).all(|(old, new)| old.part.state.leq(&new.part.state))
            {
                break;
            }
            self.note(each, Move::Narrow, &smaller, &arrivals);
            let kept = self.events.split_off(mark);
            let next = self.pass_from(each, &smaller, mark);
            arrivals = self.arrivals(&mut smaller, entry, &next);
            // An inner loop's widening is not monotone, so a smaller start can give a larger result.
            if !is_stable(&smaller, &arrivals) {
                self.events.splice(mark.., kept);
                self.note(each, Move::Stable, &slots, &[]);
                break;
            }
            (slots, pass) = (smaller, next);
        }
        self.union(pass.left)
    }

    /// The entry, with every variable that the loop assigns forgotten, is an invariant.
    fn give_up(&mut self, each: &Loop, entry: &Parts<S>, mark: usize) -> Parts<S> {
        let mut assigned = Vec::new();
        for block in [&each.body, &each.step] {
            each_command(block, &mut |command| {
                if let Command::Assign(x, ..) = command {
                    assigned.push(*x)
                }
            });
        }
        if !self.is_tired() {
            self.diverged.insert(each.head);
        }
        let assigned = assigned.into_set();
        self.steps += assigned.len() * self.top.cost();
        let state = assigned.into_iter().fold(self.joined(entry), |state, x| state.choose(x, &IntSet::all()));
        let slots = [Slot { part: Part { key: 0, state }, origin: 0, rises: 0 }];
        self.note(each, Move::GiveUp, &slots, &[]);
        self.pass_from(each, &slots, mark).left
    }

    /// The literals in and after the loop, with their neighbours and opposites.
    fn thresholds(&self, each: &Loop) -> Vec<Int> {
        if !self.options.thresholds && !self.options.precise {
            return Vec::new();
        }
        let expr = &self.program.example.expr;
        let tests = [&each.test, &each.retest]
            .into_iter()
            .flat_map(Condition::expressions)
            .flat_map(|root| expr.subtree(root));
        let first = expr.first_after(self.program.points[each.head].span.start);
        let mut constants = vec![Int::ZERO];
        for at in
            tests.chain(first..expr.root().min(first + 400)).chain((first.saturating_sub(100)..first).rev())
        {
            if let Node::Num(n) = &expr.nodes()[at]
                && constants.len() <= CONSTANTS
                && !constants.contains(&n.abs())
            {
                constants.push(n.abs());
            }
        }
        constants
            .iter()
            .flat_map(|n| [-1, 0, 1].map(|offset| n + &offset.into()))
            .flat_map(|n| [-&n, n])
            .collect::<Vec<Int>>()
            .into_set()
    }
}
