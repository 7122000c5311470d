//! Chooses the inputs of sampled runs. Each is drawn afresh or is the last one changed, so as to get
//! past an `assume` or flip a branch.
//!
//! Chance alone hardly ever passes `assume(k == n + 5)`. So the chooser watches the comparisons of a
//! run, and can move an input to the value that it was compared with.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rustc_hash::FxHashMap;

use super::Observations;
use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::{Comparison, Given, Node, NodeId, PointId, Program, Var};
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Driver, End, Input};

/// After a run that an `assume` blocked, one in this many starts afresh. The others keep the `assume`s
/// that it passed, and work on the one that it didn't.
const FRESH_AFTER_BLOCKED: u64 = 32;

/// After any other run, one in this many starts afresh, so as not to stay near one input.
const FRESH_OTHERWISE: u64 = 4;

/// Out of 16 fresh values, 4 are beside a constant and 1 is an end of the set. Each of the others
/// lies within one of these distances of the set's simplest member. Most are short, since a small
/// input keeps loops short and makes a readable counterexample.
const REACHES: [u64; 11] = [1, 2, 3, 3, 5, 5, 8, 12, 20, 60, 500];
const BESIDE_CONSTANT: u64 = 4;
const AT_END: u64 = 1;

/// A value that the set lacks gives way to one of this many members nearest to it.
const SUBSTITUTES: u64 = 4;

/// How far from the value that it was compared with an input may land: on it for `==`, beside it for
/// `<`, and now and then a little further.
const NUDGE_REACHES: [u64; 4] = [0, 1, 1, 9];

/// How many of a run's first draws may be moved without a hint. Declarations come first, and the many
/// draws of a loop would crowd them out.
const MOVABLE_DRAWS: usize = 8;

/// Out of 256, how often a `rand` inside an expression is zero, which is what ends `while (unknown())`.
/// Each `rand` keeps one of these for a whole run, so that some loops are short and some long.
const ZERO_CHANCES: [u64; 8] = [1, 4, 16, 64, 128, 128, 192, 250];
const ZERO_CHANCES_OUT_OF: u64 = 256;

/// Such a `rand` is mostly a condition, so if it isn't zero it is 1, except once in this many draws.
const NEITHER_ZERO_NOR_ONE: u64 = 4;

/// The random hint is replaced by each new one with a chance of at least one in this many. An even
/// choice would leave the late comparisons, which are the assertions' own, a tiny chance after a loop.
const HINT_ODDS: u64 = 4;

/// Where a value came from: a variable's first value, or a draw.
#[derive(Clone, Copy)]
enum Origin {
    Env(Var),
    Draw(usize),
}

/// An input, and a value at which it would change the outcome of a comparison.
#[derive(Clone)]
struct Hint {
    origin: Origin,
    edge: Int,
}

/// Makes the choices of each run, and watches it.
pub(super) struct Chooser<'a> {
    program: &'a Program,
    pub observations: &'a mut Observations,
    /// Whether each point's states are still being recorded.
    recording: Box<[bool]>,
    /// The most states that one run may add at a point, and how many this run has added at each.
    pub states_per_run: usize,
    added: FxHashMap<PointId, usize>,
    random: SplitMix64,
    /// The program's literals, in increasing order.
    pub constants: Vec<Int>,
    /// The size of the largest input: a machine word more than a product of two constants. Without it,
    /// moving by a gap such as `x * x` would square an input again and again.
    most_bits: usize,
    /// The draws to repeat.
    planned: Vec<Int>,
    /// The draws of this run.
    pub drawn: Vec<Int>,
    /// Decides which of the [`ZERO_CHANCES`] each `rand` has in this run.
    bias: u64,
    /// For each variable, the input that it is a copy of.
    origins: Box<[Option<Origin>]>,
    /// From the latest comparison, if an input took part in it directly.
    latest_hint: Option<Hint>,
    /// From one such comparison, chosen at random.
    random_hint: Option<Hint>,
    /// How many of those there have been, up to [`HINT_ODDS`].
    hints_seen: u64,
    /// The difference between the two sides of the latest comparison.
    gap: Int,
}

impl<'a> Chooser<'a> {
    pub fn new(program: &'a Program, observations: &'a mut Observations) -> Chooser<'a> {
        let mut constants = Vec::new();
        for node in program.example.expr.nodes() {
            if let Node::Num(n) = node {
                constants.push(n.clone());
            }
        }
        let constant_bits = constants.iter().map(Int::bits).max().unwrap_or(0);
        let lacks_states = |point| observations.seen.get(&point).is_some_and(|seen| !seen.exhaustive);
        Chooser {
            program,
            recording: (0..program.points.len()).map(lacks_states).collect(),
            observations,
            states_per_run: usize::MAX,
            added: FxHashMap::default(),
            random: SplitMix64::seed_from_u64(program.example.options.seed.into()),
            constants: constants.into_set(),
            most_bits: u64::BITS as usize + 2 * constant_bits,
            planned: Vec::new(),
            drawn: Vec::new(),
            bias: 0,
            origins: Box::default(),
            latest_hint: None,
            random_hint: None,
            hints_seen: 0,
            gap: Int::ZERO,
        }
    }

    /// Gets ready for a run that repeats these draws as far as it can.
    pub fn begin_run(&mut self, planned: Vec<Int>) {
        self.planned = planned;
        self.added.clear();
        self.bias = self.random.next_u64();
        self.origins = (0..self.program.example.variables.len()).map(|x| Some(Origin::Env(x))).collect();
        self.latest_hint = None;
        self.random_hint = None;
        self.hints_seen = 0;
    }

    /// A new input, unless some `given` is empty.
    pub fn fresh(&mut self) -> Option<Input> {
        let mut env = vec![Int::ZERO; self.program.example.variables.len()];
        for given in &self.program.example.givens {
            match given {
                Given::Tuples(variables, tuples) => {
                    let tuple = tuples.get(self.index(tuples.len().max(1)))?;
                    for (x, value) in variables.iter().zip(tuple) {
                        env[*x] = value.clone();
                    }
                }
                Given::Set(x, set) => env[*x] = self.member(set)?,
                Given::Free(x) => env[*x] = self.member(&IntSet::all())?,
            }
        }
        Some(Input { env, draws: Vec::new() })
    }

    /// The last run's input with one change, or `None` if the next run should start afresh.
    pub fn changed(&mut self, input: Input, end: End) -> Option<Input> {
        let hint = if end == End::Blocked && !self.one_in(FRESH_AFTER_BLOCKED) {
            self.latest_hint.take()
        } else if self.one_in(FRESH_OTHERWISE) {
            return None;
        } else if self.one_in(2) {
            self.latest_hint.take()
        } else {
            self.random_hint.take()
        };
        let hint = hint.or_else(|| self.guess_hint(&input))?;
        self.nudged(input, hint)
    }

    /// No input was compared directly, so any one is moved by as much as the comparison was off.
    fn guess_hint(&mut self, input: &Input) -> Option<Hint> {
        let movable = input.env.len() + input.draws.len().min(MOVABLE_DRAWS);
        let at = self.index(movable.max(1));
        let (origin, old) = match at.checked_sub(input.env.len()) {
            None => (Origin::Env(at), &input.env[at]),
            Some(draw) => (Origin::Draw(draw), input.draws.get(draw)?),
        };
        let edge = if self.one_in(2) { old + &self.gap } else { old - &self.gap };
        Some(Hint { origin, edge })
    }

    /// Moves one input to the edge of a comparison or beside it, if the givens allow that.
    fn nudged(&mut self, mut input: Input, hint: Hint) -> Option<Input> {
        let reach = NUDGE_REACHES[self.index(NUDGE_REACHES.len())];
        let value = &hint.edge + &self.offset(reach);
        if value.bits() > self.most_bits {
            return None;
        }
        match hint.origin {
            Origin::Draw(at) => input.draws[at] = value,
            Origin::Env(x) if self.may_start_as(x, &value) => input.env[x] = value,
            Origin::Env(_) => return None,
        }
        Some(input)
    }

    /// A variable that is given in a tuple can't be moved alone.
    fn may_start_as(&self, x: Var, value: &Int) -> bool {
        self.program.example.givens.iter().any(|given| match given {
            Given::Free(y) => *y == x,
            Given::Set(y, set) => *y == x && set.contains(value),
            Given::Tuples(..) => false,
        })
    }

    /// A member that is small, or beside one of the program's constants, or one of the set's ends.
    fn member(&mut self, set: &IntSet) -> Option<Int> {
        let roll = self.below(BESIDE_CONSTANT + AT_END + REACHES.len() as u64);
        let wanted = if roll < BESIDE_CONSTANT {
            let at = self.index(self.constants.len());
            let offset = self.offset(1);
            &self.constants[at] + &offset
        } else if roll < BESIDE_CONSTANT + AT_END {
            set.ends().nth(self.index(2)).cloned().unwrap_or_default()
        } else {
            let simplest = set.nearest(&Int::ZERO, 1).pop()?;
            &simplest + &self.offset(REACHES[(roll - BESIDE_CONSTANT - AT_END) as usize])
        };
        if set.contains(&wanted) {
            return Some(wanted);
        }
        let rank = 1 + self.below(SUBSTITUTES) as usize;
        set.nearest(&wanted, rank).pop()
    }

    /// How often this `rand` is zero in this run. Multiplying by an odd number of the node's own mixes
    /// the bias into the top bits, which choose.
    fn zero_chance(&self, node: NodeId) -> u64 {
        let mixed = self.bias.wrapping_mul(2 * node as u64 + 1);
        ZERO_CHANCES[(mixed >> (u64::BITS - ZERO_CHANCES.len().ilog2())) as usize]
    }

    /// The input that an expression is a copy of, if it is just a variable.
    fn origin(&self, e: NodeId) -> Option<Origin> {
        self.origins[self.program.example.expr.nodes()[e].variable()?]
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.random.next_u64() % bound
    }

    fn index(&mut self, len: usize) -> usize {
        self.below(len as u64) as usize
    }

    pub fn one_in(&mut self, odds: u64) -> bool {
        self.below(odds) == 0
    }

    /// An integer in `[-reach, reach]`.
    fn offset(&mut self, reach: u64) -> Int {
        Int::from(self.below(2 * reach + 1) as i64 - reach as i64)
    }
}

impl Driver for Chooser<'_> {
    fn draw(&mut self, node: NodeId, target: Option<Var>) -> Option<Int> {
        let choice = &self.program.example.expr.nodes()[node];
        let may_be_condition = target.is_none() && matches!(choice, Node::Rand(Bound::NegInf, Bound::PosInf));
        let value = if let Some(planned) = self.planned.get(self.drawn.len())
            && choice.can_give(planned)
        {
            planned.clone()
        } else if may_be_condition && self.below(ZERO_CHANCES_OUT_OF) < self.zero_chance(node) {
            Int::ZERO
        } else if may_be_condition && !self.one_in(NEITHER_ZERO_NOR_ONE) {
            Int::ONE
        } else {
            self.member(&choice.choices()?)?
        };
        self.drawn.push(value.clone());
        Some(value)
    }

    fn visit(&mut self, point: PointId, env: &[Int]) {
        if self.recording[point]
            && let Some(seen) = self.observations.seen.get_mut(&point)
            && let added = self.added.entry(point).or_default()
            && *added < self.states_per_run
        {
            *added += 1;
            seen.states.insert(seen.variables.iter().map(|&x| env[x].clone()).collect());
            self.recording[point] = seen.states.len() < self.program.example.options.samples;
        }
    }

    fn assigned(&mut self, x: Var, e: NodeId) {
        let is_draw = self.program.example.expr.nodes()[e].is_choice();
        self.origins[x] = if is_draw { Some(Origin::Draw(self.drawn.len() - 1)) } else { self.origin(e) };
    }

    fn compared(&mut self, _: Comparison, [(a, left), (b, right)]: [(NodeId, &Int); 2]) {
        self.gap = left - right;
        let toward = |origin: Origin, edge: &Int| Some(Hint { origin, edge: edge.clone() });
        self.latest_hint = match (self.origin(a), self.origin(b)) {
            (Some(first), Some(second)) => {
                if self.one_in(2) {
                    toward(first, right)
                } else {
                    toward(second, left)
                }
            }
            (Some(first), None) => toward(first, right),
            (None, Some(second)) => toward(second, left),
            (None, None) => None,
        };
        if self.latest_hint.is_some() {
            self.hints_seen = (self.hints_seen + 1).min(HINT_ODDS);
            if self.one_in(self.hints_seen) {
                self.random_hint = self.latest_hint.clone();
            }
        }
    }
}
