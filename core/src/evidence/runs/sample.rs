//! Sampled runs. Each is drawn afresh or is the last one changed, so as to get past an `assume` or flip a branch.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::Observations;
use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::{Comparison, Given, Node, NodeId, PointId, Program, Var};
use crate::language::{Int, IntSet};
use crate::theory::semantics::{End, Fault, Input, Machine, World};

/// The steps for sampling, and for the further search while a suspected fault is not found.
const STEPS: usize = 120_000;
const SEARCH: usize = 400_000;
const PRECISE_SEARCH: usize = 1_500_000;

/// The steps of an ordinary run. Now and then one may take most of those that are left.
const SHORT: usize = 4000;

/// Where a value came from: a variable's first value, or a draw.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Env(Var),
    Draw(usize),
}

struct Dice<'a> {
    program: &'a Program,
    observations: &'a mut Observations,
    /// Whether each point's states are still being recorded.
    recording: Vec<bool>,
    random: SplitMix64,
    constants: Vec<Int>,
    /// The size of the largest input. Moving by a gap such as `x * x` would square an input again and again.
    most_bits: usize,
    /// The draws to repeat, and those of this run.
    planned: Vec<Int>,
    drawn: Vec<Int>,
    /// Decides how often each `rand` is zero in this run, which is what steers `while (unknown())`.
    bias: u64,
    origins: Vec<Option<Origin>>,
    /// An input and the value that it was compared with: the latest, and one chosen at random.
    hints: [Option<(Origin, Int)>; 2],
    compared: u64,
    /// The difference between the two sides of the latest comparison.
    gap: Int,
}

impl Dice<'_> {
    fn below(&mut self, bound: u64) -> u64 {
        self.random.next_u64() % bound
    }

    fn around(&mut self, reach: u64) -> Int {
        Int::from(self.below(2 * reach + 1) as i64 - reach as i64)
    }

    /// A member that is small, or beside one of the program's constants or one of the set's ends.
    fn member(&mut self, set: &IntSet) -> Option<Int> {
        let near = match self.below(16) {
            0..4 => {
                let at = self.below(self.constants.len() as u64) as usize;
                &self.constants[at].clone() + &self.around(1)
            }
            4 => set.ends().nth(self.below(2) as usize).cloned().unwrap_or_default(),
            roll => {
                &set.nearest(&Int::ZERO, 1).pop()?
                    + &self.around([1, 2, 3, 3, 5, 5, 8, 12, 20, 60, 500][roll as usize - 5])
            }
        };
        if set.contains(&near) { Some(near) } else { set.nearest(&near, 1 + self.below(4) as usize).pop() }
    }

    fn fresh(&mut self) -> Option<Input> {
        let mut env = vec![Int::ZERO; self.program.example.variables.len()];
        for given in &self.program.example.givens {
            match given {
                Given::Tuples(vars, tuples) => {
                    let tuple = tuples.get(self.below(tuples.len().max(1) as u64) as usize)?;
                    vars.iter().zip(tuple).for_each(|(x, v)| env[*x] = v.clone());
                }
                Given::Set(x, set) => env[*x] = self.member(set)?,
                Given::Free(x) => env[*x] = self.member(&IntSet::all())?,
            }
        }
        Some(Input { env, draws: Vec::new() })
    }

    /// Moves one input to the edge of a comparison that it took part in, if the givens allow that.
    fn nudged(&mut self, mut input: Input, latest: bool) -> Option<Input> {
        let (origin, edge) = match self.hints[usize::from(!latest)].take() {
            Some(hint) => hint,
            // No input was compared directly, so any one is moved by as much as the comparison was off.
            None => {
                let at = self.below((input.env.len() + input.draws.len().min(8)).max(1) as u64) as usize;
                let origin = at.checked_sub(input.env.len()).map_or(Origin::Env(at), Origin::Draw);
                let (old, up) = (input.env.iter().chain(&input.draws).nth(at)?, self.below(2) == 0);
                (origin, if up { old + &self.gap } else { old - &self.gap })
            }
        };
        let reach = [0, 1, 1, 9][self.below(4) as usize];
        let value = Some(&edge + &self.around(reach)).filter(|value| value.bits() <= self.most_bits)?;
        match origin {
            Origin::Draw(at) => input.draws[at] = value,
            Origin::Env(x) => {
                let allows = |given: &Given| {
                    matches!(given, Given::Free(y) if *y == x)
                        || matches!(given, Given::Set(y, set) if *y == x && set.contains(&value))
                };
                self.program.example.givens.iter().any(allows).then(|| input.env[x] = value.clone())?;
            }
        }
        Some(input)
    }

    fn origin(&self, e: NodeId) -> Option<Origin> {
        if let Node::Var(x) = self.program.example.expr.nodes()[e] { self.origins[x] } else { None }
    }
}

impl World for Dice<'_> {
    fn draw(&mut self, node: NodeId, target: Option<Var>) -> Option<Int> {
        let choice = &self.program.example.expr.nodes()[node];
        let is_free = matches!(choice, Node::Rand(Bound::NegInf, Bound::PosInf));
        let planned = self.planned.get(self.drawn.len()).filter(|n| choice.can_give(n)).cloned();
        let zeros =
            [1, 4, 16, 64, 128, 128, 192, 250][(self.bias.wrapping_mul(2 * node as u64 + 1) >> 61) as usize];
        let value = match planned {
            Some(value) => value,
            None if is_free && target.is_none() && self.below(256) < zeros => Int::ZERO,
            None if is_free && target.is_none() && self.below(4) > 0 => Int::ONE,
            None => self.member(&choice.choices()?)?,
        };
        self.drawn.push(value.clone());
        Some(value)
    }

    fn visit(&mut self, point: PointId, env: &[Int]) {
        if self.recording[point]
            && let Some(seen) = self.observations.seen.get_mut(&point)
        {
            seen.states.insert(seen.variables.iter().map(|&x| env[x].clone()).collect());
            self.recording[point] = seen.states.len() < self.program.example.options.samples;
        }
    }

    fn assigned(&mut self, x: Var, e: NodeId) {
        let is_draw = self.program.example.expr.nodes()[e].is_choice();
        self.origins[x] = if is_draw { Some(Origin::Draw(self.drawn.len() - 1)) } else { self.origin(e) };
    }

    fn compared(&mut self, _: Comparison, [a, b]: [(NodeId, &Int); 2]) {
        self.gap = a.1 - b.1;
        let hints = [(self.origin(a.0), b.1), (self.origin(b.0), a.1)];
        let side = if hints[0].0.is_some() && hints[1].0.is_some() {
            self.below(2) as usize
        } else {
            usize::from(hints[0].0.is_none())
        };
        self.hints[0] = hints[side].0.map(|origin| (origin, hints[side].1.clone()));
        if self.hints[0].is_some() {
            // Late comparisons are the assertions' own, so they are never left with a tiny chance.
            self.compared = (self.compared + 1).min(4);
            if self.below(self.compared) == 0 {
                self.hints[1] = self.hints[0].clone();
            }
        }
    }
}

pub(crate) fn sample(program: &Program, observations: &mut Observations, suspected: &[Fault]) {
    let (options, variables) = (&program.example.options, program.example.variables.len());
    let literals = program
        .example
        .expr
        .nodes()
        .iter()
        .filter_map(|node| if let Node::Num(n) = node { Some(n.clone()) } else { None });
    let recording = (0..program.points.len())
        .map(|point| observations.seen.get(&point).is_some_and(|seen| !seen.exhaustive))
        .collect();
    let (planned, drawn, origins, hints) = Default::default();
    let (random, constants) =
        (SplitMix64::seed_from_u64(options.seed.into()), literals.collect::<Vec<Int>>().into_set());
    let most_bits = 64 + 2 * constants.iter().map(Int::bits).max().unwrap_or(0);
    let dice = Dice {
        most_bits,
        program,
        observations,
        recording,
        random,
        constants,
        planned,
        drawn,
        bias: 0,
        origins,
        hints,
        compared: 0,
        gap: Int::ZERO,
    };
    // Loops tend to be as long as the constants are large.
    let largest = dice.constants.iter().filter_map(Int::to_i64).map(i64::unsigned_abs).max().unwrap_or(0);
    let short = SHORT + 8 * program.points.len() + 12 * largest.min(1000) as usize;
    let mut machine = Machine::new(program, dice);

    let (mut spent, mut last): (usize, Option<(Input, End)>) = (0, None);
    loop {
        let dice = &mut machine.world;
        let is_searching = !dice.observations.explored
            && suspected.iter().any(|fault| !dice.observations.faults.contains_key(fault));
        let budget = if !is_searching {
            STEPS
        } else if options.precise {
            PRECISE_SEARCH
        } else {
            SEARCH
        };
        if spent >= budget || (!is_searching && dice.observations.runs >= options.samples) {
            return;
        }
        let was_cut = last.as_ref().is_some_and(|last| last.1 == End::Cut);
        let is_long = dice.observations.runs == 0 || (was_cut && dice.below(8) == 0);
        let changed = match last.take() {
            Some((input, End::Blocked)) if dice.below(32) > 0 => dice.nudged(input, true),
            Some((input, End::Cut)) if is_long => Some(input),
            Some((input, _)) if dice.below(4) > 0 => {
                let latest = dice.below(2) == 0;
                dice.nudged(input, latest)
            }
            _ => None,
        };
        let Some(Input { env, draws }) = changed.or_else(|| dice.fresh()) else { return };
        (dice.planned, dice.bias, dice.hints, dice.compared) =
            (draws, dice.random.next_u64(), [None, None], 0);
        dice.origins = (0..variables).map(|x| Some(Origin::Env(x))).collect();

        let steps = if is_long { (budget - spent) * 3 / 4 } else { 0 }.max(short);
        let end = machine.run(env.clone(), steps);
        spent += steps - machine.steps + 20 + 10 * variables + 4 * machine.world.drawn.len();
        let (input, observations) = (
            Input { env, draws: std::mem::take(&mut machine.world.drawn) },
            &mut *machine.world.observations,
        );
        observations.runs += 1;
        observations.cut += usize::from(end == End::Cut);
        observations.dropped += usize::from(end == End::Dropped);
        let fault = match end {
            End::Violated(point) => Some(Fault::Assertion(point)),
            End::DividedByZero(node) => Some(Fault::Division(node)),
            _ => None,
        };
        observations.ended += usize::from(end == End::Exit || fault.is_some());
        if let Some(fault) = fault {
            let size = |input: &Input| {
                input.draws.len() + input.env.iter().chain(&input.draws).map(Int::bits).sum::<usize>()
            };
            let known = observations.faults.entry(fault).or_insert(input.clone());
            if size(&input) < size(known) {
                *known = input.clone();
            }
        }
        last = Some((input, end));
    }
}
