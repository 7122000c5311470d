//! Looks for what refutes a claimed invariant: a run that breaks it, or one pass that leaves it.
//!
//! Each question becomes a program with the claim as an assertion, and the usual search runs that.

use super::runs::observe;
use crate::language::Int;
use crate::language::syntax::{Command, Condition, Given, Jump, Loop, LoopClaim, PointId, Program};
use crate::theory::semantics::{End, Fault, Input, REPLAY_STEPS, replay};

/// An input, and the state in which it makes the claim false.
pub(crate) struct Breach {
    pub input: Input,
    pub state: Vec<Int>,
}

/// A real run of the program that comes to the loop's head in a state where the claim is false.
pub(crate) fn breaking_run(program: &Program, looped: &Loop, claim: &LoopClaim) -> Option<Breach> {
    let mut body = program.body.clone();
    assert_at_head(&mut body, looped.head, &claim.condition);
    search(&with_body(program, body), looped.head, &[])
}

/// A state that satisfies the claim and what else is `assumed`, from which one pass comes back to a state
/// that does not satisfy the claim. No run need reach it. `guesses` are tried first.
pub(crate) fn leaving_pass(
    program: &Program,
    looped: &Loop,
    claim: &LoopClaim,
    assumed: Option<Condition>,
    guesses: &[Input],
) -> Option<Breach> {
    let head = looped.head;
    let mut once = Box::new(looped.clone());
    let retest = std::mem::replace(&mut once.retest, Condition::TRUE);
    once.step.extend([
        Command::Assume(retest, head),
        Command::Assert(claim.condition.clone(), head),
        Command::Jump(Jump::Halt, head),
    ]);
    let before = assumed.into_iter().chain([claim.condition.clone()]);
    let body = before.map(|b| Command::Assume(b, head)).chain([Command::Loop(once)]).collect();
    let mut pass = with_body(program, body);
    pass.example.givens = (0..program.example.variables.len()).map(Given::Free).collect();
    search(&pass, head, guesses)
}

fn with_body(program: &Program, body: Vec<Command>) -> Program {
    let mut changed = Program { body, ..program.clone() };
    changed.example.expr = program.expr_with_claims().clone();
    changed
}

/// Puts `assert(b)` on each way to a loop's head. It takes the head's point, which no other assertion has.
fn assert_at_head(commands: &mut Vec<Command>, head: PointId, b: &Condition) {
    let assertion = || Command::Assert(b.clone(), head);
    let Some(at) = commands.iter().position(|command| command.last_point() > head) else { return };
    match &mut commands[at] {
        Command::Loop(looped) if looped.head == head && looped.test == Condition::TRUE => {
            looped.body.insert(0, assertion());
        }
        // A loop with a test has no retest, so its step is the last thing before its head.
        Command::Loop(looped) if looped.head == head => {
            looped.step.push(assertion());
            commands.insert(at, assertion());
        }
        Command::Loop(looped) => {
            assert_at_head(&mut looped.body, head, b);
            assert_at_head(&mut looped.step, head, b);
        }
        Command::If(branch) => {
            assert_at_head(&mut branch.yes, head, b);
            assert_at_head(&mut branch.no, head, b);
        }
        _ => {}
    }
}

/// An input counts only after it has been replayed, and has failed the assertion at `point`.
fn search(program: &Program, point: PointId, guesses: &[Input]) -> Option<Breach> {
    let confirmed = |input: &Input| {
        let mut state = input.env.clone();
        let end =
            replay(program, input, REPLAY_STEPS / (1 + guesses.len()), |_, env| state.clone_from_slice(env));
        (end == End::Violated(point)).then(|| Breach { input: input.clone(), state })
    };
    let size = |breach: &Breach| breach.input.env.iter().map(Int::bits).sum::<usize>();
    guesses.iter().filter_map(confirmed).min_by_key(size).or_else(|| {
        let fault = Fault::Assertion(point);
        confirmed(observe(program, Vec::new(), &[fault]).faults.get(&fault)?)
    })
}
