//! Seeded random inputs, rich in the awkward ones.

use alphagamma_core::syntax::{Given, parse};
use alphagamma_core::{Int, IntSet};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub struct Random(SplitMix64);

/// Where a generated command stands. Only a loop may hold `break` and `continue`.
#[derive(Clone, Copy)]
pub enum Place {
    InLoop,
    OutsideLoops,
}

/// The set that a `given` line reads `text` as.
pub fn set(text: &str) -> IntSet {
    match parse(&format!("given x in {text}\nx")).map(|example| example.givens[0].clone()) {
        Ok(Given::Set(_, set)) => set,
        other => panic!("{text}: {other:?}"),
    }
}

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(SplitMix64::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    pub fn between(&mut self, lo: i64, hi: i64) -> i64 {
        lo + self.below((hi - lo + 1) as usize) as i64
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Mostly small, and sometimes beside ±2⁶³.
    pub fn int(&mut self) -> Int {
        let centre = match self.below(16) {
            0 => Int::from(i64::MAX),
            1 => Int::from(i64::MIN),
            2 => Int::from(self.between(-1000, 1000)),
            _ => Int::ZERO,
        };
        &centre + &self.between(-6, 6).into()
    }

    pub fn set_text(&mut self) -> String {
        let a = self.int();
        let b = self.int();
        match self.below(10) {
            0 | 1 => {
                self.pick(&["+", "-", "0", ">=0", "<=0", "!=0", "even", "odd", "top", "top", "bot"]).into()
            }
            2 => format!("{{{a}, {b}, {}}}", self.int()),
            3 | 4 => format!("[{}, {}]", (&a).min(&b), (&a).max(&b)),
            5 => format!("[{a}, +inf]"),
            6 => format!("[-inf, {a}]"),
            7 => format!("{}Z+{}", self.between(0, 12), self.between(0, 12)),
            8 => format!("({} | {})", self.set_text(), self.set_text()),
            _ => format!("{} & {}", self.set_text(), self.set_text()),
        }
    }

    /// An expression over `x`, `y` and `z`.
    pub fn expression(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 10 } else { 40 }) {
            0..6 => self.pick(&["x", "x", "y", "z"]).into(),
            6..8 => self.int().to_string(),
            8 => "rand".into(),
            9 => format!("rand({}, {})", self.between(-3, 2), self.between(-1, 4)),
            10..15 => {
                format!("{}({})", self.pick(&["-", "-", "+", "suc", "pred"]), self.expression(depth - 1))
            }
            _ => {
                let op = self.pick(&["+", "+", "-", "-", "*", "*", "/", "%"]);
                format!("({} {op} {})", self.expression(depth - 1), self.expression(depth - 1))
            }
        }
    }

    /// `given` lines for `x`, `y` and `z`.
    pub fn givens(&mut self) -> String {
        let x = format!("given x in {}\n", self.set_text());
        match self.below(5) {
            0 => format!(
                "{x}given (y, z) in {{({}, {}), ({}, {})}}\n",
                self.int(),
                self.int(),
                self.int(),
                self.int()
            ),
            _ => format!("{x}given y in {}\ngiven z in {}\n", self.set_text(), self.set_text()),
        }
    }

    /// An own domain, which may have gaps, and may name one set twice.
    pub fn domain(&mut self) -> String {
        let mut definitions = String::new();
        for at in 0..self.between(2, 5) {
            let is_union = self.below(4) == 0;
            let set = if is_union { format!("{} | {}", self.piece(), self.piece()) } else { self.piece() };
            definitions += &format!("e{at} = {set}\n");
        }
        format!("domain {{\n{definitions}}}\n")
    }

    /// A set with small ends and a small modulus, so that the sets of one domain often overlap.
    fn piece(&mut self) -> String {
        let a = self.between(-12, 12);
        let width = self.between(0, 15);
        let modulus = self.between(2, 6);
        let class = format!("{modulus}Z+{}", self.between(0, modulus - 1));
        self.pick(&[
            format!("[{a}, {}]", a + width),
            format!(">={a}"),
            format!("<={a}"),
            format!("{{{a}, {width}}}"),
            format!("{class} & >={a}"),
            class,
            "+".into(),
            "0".into(),
        ])
    }

    pub fn condition(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 7 } else { 10 }) {
            0 => "unknown()".into(),
            1..7 => {
                let op = self.pick(&["<", "<=", ">", ">=", "==", "!="]);
                let depths = [self.below(3), self.below(2)];
                format!("{} {op} {}", self.expression(depths[0]), self.expression(depths[1]))
            }
            7 => format!("!({})", self.condition(depth - 1)),
            _ => format!(
                "({} {} {})",
                self.condition(depth - 1),
                self.pick(&["&&", "||"]),
                self.condition(depth - 1)
            ),
        }
    }

    pub fn block(&mut self, depth: usize, place: Place) -> String {
        let commands: String = (0..self.between(1, 3)).map(|_| self.command(depth, place) + " ").collect();
        format!("{{ {commands}}}")
    }

    fn command(&mut self, depth: usize, place: Place) -> String {
        let x = self.pick(&["x", "y", "z"]);
        match self.below(if depth == 0 { 12 } else { 22 }) {
            0..3 => format!("{x} = {};", self.expression(2)),
            3..6 => format!("{x} += {};", self.between(-2, 3)),
            6..8 => format!("{x} = {} + {};", self.pick(&["x", "y", "z", "-x", "0"]), self.between(-2, 3)),
            8 => format!("assert({});", self.condition(1)),
            9 => format!("assume({});", self.condition(0)),
            10 | 11 => {
                let jump = match place {
                    Place::InLoop => self.pick(&["break", "continue", "break", "return"]),
                    Place::OutsideLoops => self.pick(&["return", "halt", "skip"]),
                };
                format!("if ({}) {jump};", self.condition(0))
            }
            12..15 => format!(
                "if ({}) {} else {}",
                self.condition(2),
                self.block(depth - 1, place),
                self.block(depth - 1, place)
            ),
            15..17 => format!("while ({}) {}", self.condition(1), self.block(depth - 1, Place::InLoop)),
            17 => format!("do {} while ({});", self.block(depth - 1, Place::InLoop), self.condition(1)),
            _ => format!(
                "for ({x} = {}; {x} < {}; {x}++) {}",
                self.between(-2, 2),
                self.pick(&["5", "9", "y", "z"]),
                self.block(depth - 1, Place::InLoop)
            ),
        }
    }

    /// A program over `x`, `y` and `z`, which are numbered in that order.
    pub fn program(&mut self) -> String {
        let start = ["x", "y", "z"]
            .map(|x| format!("{x} = {};", self.pick(&["0", "1", "-3", "rand(-1, 2)", "rand(-1, 2)", x])));
        let commands: String =
            (0..self.between(1, 3)).map(|_| self.command(2, Place::OutsideLoops) + "\n").collect();
        format!("{}\n{commands}", start.join(" "))
    }

    /// An expression with its `given` lines.
    pub fn example(&mut self) -> String {
        self.givens() + &self.expression(3)
    }
}
