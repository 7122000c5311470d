//! The `option` lines: their names, their defaults and the values that they allow.

use super::quoted;
use crate::language::{Int, limits};

/// The largest `option delay` and `option unroll`. Each counts passes over a loop, and the passes
/// over nested loops multiply.
const EXTRA_PASSES: u32 = 100;

/// `option order`: which of a program's equations is evaluated next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// As the program is nested: each loop is solved before what follows it.
    Recursive,
    /// Each in turn, again and again.
    RoundRobin,
    /// The first of those that read a value which has changed.
    Worklist,
    /// All at once, from the values of the step before.
    Simultaneous,
}

impl Order {
    pub const ALL: [Order; 4] = [Order::Recursive, Order::RoundRobin, Order::Worklist, Order::Simultaneous];

    /// How it is typed.
    pub fn name(self) -> &'static str {
        match self {
            Order::Recursive => "recursive",
            Order::RoundRobin => "round-robin",
            Order::Worklist => "worklist",
            Order::Simultaneous => "simultaneous",
        }
    }

    pub fn named(name: &str) -> Option<Order> {
        Order::ALL.into_iter().find(|order| order.name().eq_ignore_ascii_case(name))
    }
}

/// The settings of `option` lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// `option samples N`: how many runs to sample when there are too many to enumerate.
    pub samples: usize,
    /// `option seed N`: which sample to take.
    pub seed: u32,
    /// `option precise`: the strongest iteration settings.
    /// An expression has no iteration to change.
    pub precise: bool,
    /// `option widening off` iterates with `⊔` alone, which may not end.
    pub widening: bool,
    /// `option narrowing off` stops at the widened invariant.
    pub narrowing: bool,
    /// `option thresholds` widens to the program's constants before it widens to infinity.
    pub thresholds: bool,
    /// `option delay N`: the passes over a loop that use `⊔` before widening starts.
    pub delay: usize,
    /// `option unroll N`: the first passes over a loop that are analysed one by one.
    pub unroll: usize,
    /// `option claims` makes the interpreter use the claimed entries, sound or not.
    pub claims: bool,
    pub(crate) order: Order,
    /// `option backward` goes back from each check that may fail to the inputs.
    pub(crate) backward: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            samples: limits::DEFAULT_SAMPLES,
            seed: 0,
            precise: false,
            widening: true,
            narrowing: true,
            thresholds: false,
            delay: 0,
            unroll: 0,
            claims: false,
            order: Order::Recursive,
            backward: false,
        }
    }
}

impl Options {
    /// The name and value of each option but the order. A switch is 1 if it is on.
    pub(super) fn values(&self) -> [(&'static str, u32); 10] {
        // With no `..`, a new field doesn't compile until it is listed here.
        let Options {
            samples,
            seed,
            precise,
            widening,
            narrowing,
            thresholds,
            delay,
            unroll,
            claims,
            order: _,
            backward,
        } = *self;
        [
            ("samples", samples as u32),
            ("seed", seed),
            ("delay", delay as u32),
            ("unroll", unroll as u32),
            ("precise", precise.into()),
            ("widening", widening.into()),
            ("narrowing", narrowing.into()),
            ("thresholds", thresholds.into()),
            ("claims", claims.into()),
            ("backward", backward.into()),
        ]
    }

    /// Applies one `option` line, or says what is wrong with it.
    pub(super) fn set(&mut self, name: &str, value: Option<&Int>) -> Result<(), String> {
        let number = |least: u32, most: u32| match value.and_then(Int::to_i64).map(u32::try_from) {
            Some(Ok(n)) if least <= n && n <= most => Ok(n),
            _ => Err(format!("Type a number from {least} to {most} after `{name}`.")),
        };
        // The grammar reads `on` as 1 and `off` as 0.
        let switch = || match value {
            None => Ok(true),
            Some(n) if *n == Int::ONE => Ok(true),
            Some(n) if n.is_zero() => Ok(false),
            Some(_) => Err(format!("Type `on` or `off` after `{name}`.")),
        };
        match name {
            "samples" => self.samples = number(1, limits::SAMPLES as u32)? as usize,
            "seed" => self.seed = number(0, u32::MAX)?,
            "precise" => self.precise = switch()?,
            "claims" => self.claims = switch()?,
            "backward" => self.backward = switch()?,
            "widening" => self.widening = switch()?,
            "narrowing" => self.narrowing = switch()?,
            "thresholds" => self.thresholds = switch()?,
            "delay" => self.delay = number(0, EXTRA_PASSES)? as usize,
            "unroll" => self.unroll = number(0, EXTRA_PASSES)? as usize,
            _ => {
                return Err(format!(
                    "There is no option {}. Use `samples`, `seed`, `precise`, `widening`, `narrowing`, \
                     `thresholds`, `delay`, `unroll`, `order`, `backward` or `claims`.",
                    quoted(name)
                ));
            }
        }
        Ok(())
    }
}
