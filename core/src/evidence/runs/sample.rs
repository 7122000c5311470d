//! Makes sampled runs until the steps are spent, and notes how each one ends.

use super::Observations;
use super::chooser::Chooser;
use crate::language::Int;
use crate::language::syntax::Program;
use crate::theory::semantics::{End, Fault, Input, Machine};

/// The steps for sampling states. While a suspected fault is not found there are more, since finding
/// it decides a verdict. `option precise` asks for answers rather than speed, and gets more again.
const SAMPLING_STEPS: usize = 120_000;
const FAULT_SEARCH_STEPS: usize = 400_000;
const PRECISE_FAULT_SEARCH_STEPS: usize = 1_500_000;

/// The steps of an ordinary run, so that one that never ends leaves steps for the others. There are
/// more for a longer program, and for larger constants up to a limit, since a loop tends to make as
/// many passes as its bound.
const SHORT_RUN_STEPS: usize = 4000;
const STEPS_PER_POINT: usize = 8;
const STEPS_PER_PASS: usize = 12;
const EXPECTED_PASSES: u64 = 1000;

/// A run that was cut may only have needed longer. One in this many is made again as a long run.
const RETRY_ODDS: u64 = 8;

/// What a run is charged for making its input, so that runs that stop at once still use up the steps.
const SETUP_STEPS: usize = 20;
const STEPS_PER_VARIABLE: usize = 10;
const STEPS_PER_DRAW: usize = 4;

/// A run that was made.
struct Run {
    input: Input,
    end: End,
}

/// A run that is to be made.
struct Plan {
    input: Input,
    /// Whether it may take three quarters of the steps that are left.
    is_long: bool,
}

/// The states that one run gives to a [`survey`] at each point.
const SURVEYED_STATES: usize = 24;

/// The steps of each of its runs. One in [`RETRY_ODDS`] has those of an ordinary run.
const SURVEY_RUN_STEPS: usize = 600;

/// Many short runs. An ordinary sample may have all its states from one long run, and so from one input.
pub(super) fn survey(program: &Program, observations: &mut Observations) {
    let mut chooser = Chooser::new(program, observations);
    chooser.states_per_run = SURVEYED_STATES;
    let ordinary_steps = short_run_steps(program, &chooser.constants);
    let mut machine = Machine::new(program, chooser);
    let (mut spent, mut last) = (0, None);
    while spent < FAULT_SEARCH_STEPS
        && let Some(Plan { input, .. }) = plan(&mut machine.driver, last)
    {
        let steps = if machine.driver.one_in(RETRY_ODDS) { ordinary_steps } else { SURVEY_RUN_STEPS };
        last = Some(make(&mut machine, input, steps, &mut spent));
    }
}

pub(super) fn sample(program: &Program, observations: &mut Observations, suspected: &[Fault]) {
    let chooser = Chooser::new(program, observations);
    let short_run_steps = short_run_steps(program, &chooser.constants);
    let mut machine = Machine::new(program, chooser);
    let mut spent = 0;
    let mut last = None;
    while let Some(left) = steps_left(program, machine.driver.observations, suspected, spent)
        && let Some(Plan { input, is_long }) = plan(&mut machine.driver, last)
    {
        let steps = if is_long { short_run_steps.max(left * 3 / 4) } else { short_run_steps };
        last = Some(make(&mut machine, input, steps, &mut spent));
    }
}

/// Makes a run of at most so many steps, records it and pays for it.
fn make(machine: &mut Machine<Chooser>, Input { env, draws }: Input, steps: usize, spent: &mut usize) -> Run {
    machine.driver.begin_run(draws);
    let end = machine.run(env.clone(), steps);
    let draws = std::mem::take(&mut machine.driver.drawn);

    *spent += steps - machine.steps;
    *spent += SETUP_STEPS + STEPS_PER_VARIABLE * env.len() + STEPS_PER_DRAW * draws.len();
    let run = Run { input: Input { env, draws }, end };
    record(machine.driver.observations, &run);
    run
}

fn short_run_steps(program: &Program, constants: &[Int]) -> usize {
    let largest = constants.iter().filter_map(Int::to_i64).map(i64::unsigned_abs).max().unwrap_or(0);
    let passes = largest.min(EXPECTED_PASSES) as usize;
    SHORT_RUN_STEPS + STEPS_PER_POINT * program.points.len() + STEPS_PER_PASS * passes
}

/// The steps that are left, or `None` if sampling is done.
fn steps_left(
    program: &Program,
    observations: &Observations,
    suspected: &[Fault],
    spent: usize,
) -> Option<usize> {
    let options = &program.example.options;
    let is_missing = |fault| !observations.faults.contains_key(fault);
    let is_searching = !observations.explored && suspected.iter().any(is_missing);
    let budget = if is_searching {
        if options.precise { PRECISE_FAULT_SEARCH_STEPS } else { FAULT_SEARCH_STEPS }
    } else if observations.runs < options.samples {
        SAMPLING_STEPS
    } else {
        return None;
    };
    (spent < budget).then(|| budget - spent)
}

/// The next run, unless there is no input. The first is long, since a program may have no other.
fn plan(chooser: &mut Chooser, last: Option<Run>) -> Option<Plan> {
    let Some(Run { input, end }) = last else {
        return Some(Plan { input: chooser.fresh()?, is_long: true });
    };
    if end == End::Cut && chooser.one_in(RETRY_ODDS) {
        return Some(Plan { input, is_long: true });
    }
    let input = chooser.changed(input, end).or_else(|| chooser.fresh())?;
    Some(Plan { input, is_long: false })
}

fn record(observations: &mut Observations, run: &Run) {
    observations.runs += 1;
    match run.end {
        End::Exit => observations.ended += 1,
        End::Violated(point) => record_fault(observations, Fault::Assertion(point), &run.input),
        End::DividedByZero(node) => record_fault(observations, Fault::Division(node), &run.input),
        End::Cut => observations.cut += 1,
        End::Dropped => observations.dropped += 1,
        End::Halted | End::Blocked => {}
    }
}

/// Of the inputs that reach a fault, the smallest is kept for showing.
fn record_fault(observations: &mut Observations, fault: Fault, input: &Input) {
    observations.ended += 1;
    if observations.faults.get(&fault).is_none_or(|known| size(input) < size(known)) {
        observations.faults.insert(fault, input.clone());
    }
}

/// The bits of an input's integers, and one more for each draw.
pub(super) fn size(input: &Input) -> usize {
    let bits: usize = input.env.iter().chain(&input.draws).map(Int::bits).sum();
    bits + input.draws.len()
}
