//! Seeded C programs. They are written from C's own grammar, and know nothing of ours.

use crate::generate::{Place, Random};

/// The variables that every program prints.
pub const PRINTED: [&str; 4] = ["a", "b", "c", "p"];

/// Those that it may change.
const VARIABLES: [&str; 6] = ["a", "b", "c", "p", "g", "h"];

// C's levels of precedence, from the loosest to the tightest. 7 is `^`, and 11 the shifts.
const COMMA: usize = 1;
const ASSIGNMENT: usize = 2;
const CONDITIONAL: usize = 3;
const OR: usize = 4;
const AND: usize = 5;
const BIT_OR: usize = 6;
const BIT_AND: usize = 8;
const EQUALITY: usize = 9;
const ORDERING: usize = 10;
const SUM: usize = 12;
const PRODUCT: usize = 13;
const PREFIX: usize = 14;
const ATOM: usize = 15;

const PREAMBLE: &str = "#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
# define N 3
#define TWICE(x) ((x) + \\
  (x))
#define LOOSE(x, y) x + y
#define MAX(x, y) ((x) > (y) ? (x) : (y))
#define CHECK(e) if (!(e)) exit(0);
#ifdef N
#  if(N > 2) && !defined MISSING
#    define M -2
#  elif 1
#    define M 50
#  else
#    error no branch
#  endif
#else
#define M 70
#endif
#ifndef M
#define M 90
#endif
enum { FIRST, SECOND = 4, THIRD };
typedef long number;
extern int unused(char *, unsigned), other(void);
int g, h = 2;
";

pub struct Writer<'r> {
    random: &'r mut Random,
    text: String,
    loops: usize,
    /// The variables that the full expression at hand has not touched yet.
    untouched: Vec<&'static str>,
}

/// A term with its precedence.
type Term = (String, usize);

impl Writer<'_> {
    /// It reads one integer, and prints the states that it goes through.
    pub fn program(random: &mut Random) -> String {
        let mut writer = Writer { random, text: PREAMBLE.into(), loops: 0, untouched: Vec::new() };
        let a = writer.random.between(-4, 6);
        let b = writer.random.between(-4, 6);
        writer.text += &format!("int main(void) {{\n  int a = {a}, b = {b};\n  number c;\n  bool p = {b};\n");
        writer.text += "  scanf(\"%ld\", &c);\n";
        for _ in 0..writer.random.between(3, 6) {
            writer.statement(1, Place::OutsideLoops);
        }
        writer.show(1);
        let result = writer.full(2, ASSIGNMENT);
        writer.text + &format!("  return {result};\n}}\n")
    }

    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn show(&mut self, depth: usize) {
        self.line(depth, &format!("printf(\"%d %d %ld %d\\n\", {});", PRINTED.join(", ")));
    }

    fn statement(&mut self, depth: usize, place: Place) {
        match self.random.below(if depth > 3 { 9 } else { 17 }) {
            0..5 => {
                self.untouched = VARIABLES.into();
                let (effect, _) = self.effect(3);
                self.line(depth, &format!("{effect};"));
            }
            5 | 6 => self.show(depth),
            7 => {
                let jump = match place {
                    Place::InLoop => self.random.pick(&["break", "continue"]),
                    Place::OutsideLoops => self.random.pick(&["g++", "h = a"]),
                };
                let test = self.full(2, COMMA);
                self.line(depth, &format!("if ({test}) {jump};"));
            }
            8 => {
                let line = match self.random.below(6) {
                    0 => format!("CHECK({} || a != 1)", self.full(1, BIT_OR)),
                    1 => format!("if (b == 2) exit({});", self.full(2, ASSIGNMENT)),
                    _ => "/* a comment */ ; // and another".into(),
                };
                self.line(depth, &line);
            }
            9..12 => {
                let test = self.full(3, COMMA);
                self.block(depth, &format!("if ({test}) {{"), place);
                if self.random.below(2) == 0 {
                    self.block(depth, "} else {", place);
                }
                self.line(depth, "}");
            }
            12 | 13 => {
                let name = self.random.pick(&["a", "b"]);
                let value = self.random.between(-3, 9);
                self.line(depth, "{");
                self.line(depth + 1, &format!("int {name} = {value} + h;"));
                self.statement(depth + 1, place);
                self.statement(depth + 1, place);
                self.line(depth, "}");
            }
            _ => self.repetition(depth),
        }
    }

    fn block(&mut self, depth: usize, opening: &str, place: Place) {
        self.line(depth, opening);
        for _ in 0..self.random.between(1, 3) {
            self.statement(depth + 1, place);
        }
    }

    /// Each loop has a counter of its own, which nothing else changes. So it ends.
    fn repetition(&mut self, depth: usize) {
        self.loops += 1;
        let i = format!("i{}", self.loops);
        let other = self.full(2, BIT_OR);
        let (opening, closing) = match self.random.below(5) {
            0 => (format!("for (int {i} = 0; {i} < N; {i}++) {{"), "}".into()),
            1 => {
                (format!("for (int {i} = 0; {i} < 4 && {other}; {i} += {i} > 1 ? 2 : 1, g--) {{"), "}".into())
            }
            2 => (format!("int {i} = N; while ({i}--) {{"), "}".into()),
            3 => (format!("int {i} = 0; while (++{i} < 3 && {other}) {{"), "}".into()),
            _ => (format!("int {i} = 0; do {{"), format!("}} while ({other} && {i}++ < 2);")),
        };
        self.block(depth, &opening, Place::InLoop);
        self.line(depth, &closing);
    }

    /// A full expression. It touches a variable that it changes nowhere else, so C defines its
    /// value.
    fn full(&mut self, depth: usize, least: usize) -> String {
        self.untouched = VARIABLES.into();
        self.operand(depth, least)
    }

    /// A term that binds at least as tightly as `least`. Some get parentheses that they don't need.
    fn operand(&mut self, depth: usize, least: usize) -> String {
        let (text, precedence) = self.term(depth);
        if precedence < least || self.random.below(12) == 0 { format!("({text})") } else { text }
    }

    /// Mostly an odd number, so that most runs get far.
    fn divisor(&mut self, depth: usize) -> String {
        let factor = self.operand(depth, PREFIX);
        if self.random.below(8) == 0 { factor } else { format!("({factor} * 2 + 1)") }
    }

    fn variable(&mut self) -> Option<&'static str> {
        if self.untouched.is_empty() {
            return None;
        }
        let at = self.random.below(self.untouched.len());
        Some(self.untouched.swap_remove(at))
    }

    fn literal(&mut self) -> Term {
        let n = self.random.between(0, 12);
        let all = [n.to_string(), n.to_string(), format!("0x{n:X}"), format!("0{n:o}"), format!("{n}L")];
        let named =
            ["N", "(M)", "THIRD", "FIRST", "true", "false", "(INT_MAX / 1000000000)", "(INT_MIN % 7)"];
        let text =
            if self.random.below(3) == 0 { self.random.pick(&named).into() } else { self.random.pick(&all) };
        (text, ATOM)
    }

    fn effect(&mut self, depth: usize) -> Term {
        let Some(x) = self.variable() else { return self.literal() };
        let step = self.random.pick(&["++", "--"]);
        match self.random.below(7) {
            0 => (format!("{x}{step}"), ATOM),
            1 => (format!("{step}{x}"), PREFIX),
            2 if self.random.below(3) == 0 => (format!("{x} %= {}", self.divisor(depth)), ASSIGNMENT),
            2 => (
                format!("{x} {} {}", self.random.pick(&["+=", "-="]), self.operand(depth, ASSIGNMENT)),
                ASSIGNMENT,
            ),
            3 => (format!("{x} = ({x} * {}) % 50", self.operand(depth, PREFIX)), ASSIGNMENT),
            _ => (format!("{x} = {}", self.operand(depth, ASSIGNMENT)), ASSIGNMENT),
        }
    }

    /// Two terms with a sequence point between them, so that the second may touch what the first
    /// does.
    fn in_order(&mut self, depth: usize, least: [usize; 2]) -> [String; 2] {
        let before = self.untouched.clone();
        let first = self.operand(depth, least[0]);
        let after_first = std::mem::replace(&mut self.untouched, before);
        let second = self.operand(depth, least[1]);
        self.untouched.retain(|x| after_first.contains(x));
        [first, second]
    }

    fn comparison(&mut self, depth: usize) -> Term {
        let (op, precedence) = self.random.pick(&[
            ("<", ORDERING),
            ("<=", ORDERING),
            (">", ORDERING),
            (">=", ORDERING),
            ("==", EQUALITY),
            ("!=", EQUALITY),
        ]);
        let left = self.operand(depth, precedence);
        let right = self.operand(depth, precedence + 1);
        (format!("{left} {op} {right}"), precedence)
    }

    fn term(&mut self, depth: usize) -> Term {
        let Some(depth) = depth.checked_sub(1) else {
            if self.random.below(3) > 0
                && let Some(name) = self.variable()
            {
                return (name.into(), ATOM);
            }
            return self.literal();
        };
        match self.random.below(20) {
            0..3 => self.term(0),
            3..7 => {
                let (op, level) = self.random.pick(&[
                    ("+", SUM),
                    ("-", SUM),
                    ("+", SUM),
                    ("*", PRODUCT),
                    ("/", PRODUCT),
                    ("%", PRODUCT),
                ]);
                let left = self.operand(depth, level);
                let right =
                    if level == PRODUCT { self.divisor(depth) } else { self.operand(depth, level + 1) };
                (format!("{left} {op} {right}"), level)
            }
            7..9 => self.comparison(depth),
            9..11 => {
                let (op, level) = self.random.pick(&[("&&", AND), ("||", OR)]);
                let [left, right] = self.in_order(depth, [level, level + 1]);
                (format!("{left} {op} {right}"), level)
            }
            11 => {
                let (op, level) = self.random.pick(&[("&", BIT_AND), ("|", BIT_OR)]);
                let (left, _) = self.comparison(depth);
                let (right, _) = self.comparison(depth);
                (format!("{left} {op} {right}"), level)
            }
            12 => {
                let [test, yes] = self.in_order(depth, [OR, ASSIGNMENT]);
                (format!("{test} ? {yes} : {}", self.operand(depth, CONDITIONAL)), CONDITIONAL)
            }
            13 => {
                let op = self.random.pick(&["-", "!", "+", "(bool)", "(long)"]);
                (format!("{op} {}", self.operand(depth, PREFIX)), PREFIX)
            }
            14 => match self.in_order(depth, [ASSIGNMENT; 2]) {
                [first, second] if first.contains(" = ") => (format!("{first}, {second}"), COMMA),
                // gcc 12 crashes on a comma between constants, as in `!(bool) (8, 0)`.
                [first, second] => (format!("(void) ({first}), {second}"), COMMA),
            },
            15 => {
                let [x, y] = [0; 2].map(|_| self.operand(0, ATOM));
                self.random.pick(&[
                    (format!("TWICE({x})"), ATOM),
                    (format!("MAX({x}, {y})"), ATOM),
                    (format!("LOOSE({x}, {y}) * 2"), SUM),
                ])
            }
            _ => self.effect(depth),
        }
    }
}
