//! The `option` lines: their names, their defaults and the values that they allow.

use super::quoted;
use crate::language::{Int, limits};

/// The largest `option delay` and `option unroll`. Each counts passes over a loop, and the passes
/// over nested loops multiply.
const EXTRA_PASSES: u32 = 100;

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
        }
    }
}

impl Options {
    /// Each option's name and value. A switch is 1 if it is on.
    pub(super) fn values(&self) -> [(&'static str, u32); 9] {
        // With no `..`, a new field doesn't compile until it is listed here.
        let Options { samples, seed, precise, widening, narrowing, thresholds, delay, unroll, claims } =
            *self;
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
            "widening" => self.widening = switch()?,
            "narrowing" => self.narrowing = switch()?,
            "thresholds" => self.thresholds = switch()?,
            "delay" => self.delay = number(0, EXTRA_PASSES)? as usize,
            "unroll" => self.unroll = number(0, EXTRA_PASSES)? as usize,
            _ => {
                return Err(format!(
                    "There is no option {}. Use `samples`, `seed`, `precise`, `widening`, `narrowing`, \
                     `thresholds`, `delay`, `unroll` or `claims`.",
                    quoted(name)
                ));
            }
        }
        Ok(())
    }
}
