//! Seeded C programs. They are written from C's own grammar, and know nothing of ours.

use crate::generate::Random;

/// The variables that every program prints.
pub const PRINTED: [&str; 4] = ["a", "b", "c", "p"];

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

/// A term with its precedence in C, from 1 for the comma to 15 for a name.
type Term = (String, usize);

impl Writer<'_> {
    /// It reads one integer, and prints the states that it goes through.
    pub fn program(random: &mut Random) -> String {
        let mut it = Writer { random, text: PREAMBLE.into(), loops: 0, untouched: Vec::new() };
        let [a, b] = [0; 2].map(|_| it.random.between(-4, 6));
        it.text += &format!("int main(void) {{\n  int a = {a}, b = {b};\n  number c;\n  bool p = {b};\n");
        it.text += "  scanf(\"%ld\", &c);\n";
        (0..it.random.between(3, 6)).for_each(|_| it.statement(1, false));
        it.show(1);
        let result = it.full(2, 2);
        it.text + &format!("  return {result};\n}}\n")
    }

    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn show(&mut self, depth: usize) {
        self.line(depth, &format!("printf(\"%d %d %ld %d\\n\", {});", PRINTED.join(", ")));
    }

    fn statement(&mut self, depth: usize, in_loop: bool) {
        match self.random.below(if depth > 3 { 9 } else { 17 }) {
            0..5 => {
                self.untouched = vec!["a", "b", "c", "p", "g", "h"];
                let effect = self.effect(3).0;
                self.line(depth, &format!("{effect};"));
            }
            5 | 6 => self.show(depth),
            7 => {
                let jump = self.random.pick(if in_loop { &["break", "continue"] } else { &["g++", "h = a"] });
                let test = self.full(2, 1);
                self.line(depth, &format!("if ({test}) {jump};"));
            }
            8 => {
                let line = match self.random.below(6) {
                    0 => format!("CHECK({} || a != 1)", self.full(1, 6)),
                    1 => format!("if (b == 2) exit({});", self.full(2, 2)),
                    _ => "/* a comment */ ; // and another".into(),
                };
                self.line(depth, &line);
            }
            9..12 => {
                let test = self.full(3, 1);
                self.block(depth, &format!("if ({test}) {{"), in_loop);
                if self.random.below(2) == 0 {
                    self.block(depth, "} else {", in_loop);
                }
                self.line(depth, "}");
            }
            12 | 13 => {
                let (name, value) = (self.random.pick(&["a", "b"]), self.random.between(-3, 9));
                self.line(depth, "{");
                self.line(depth + 1, &format!("int {name} = {value} + h;"));
                (0..2).for_each(|_| self.statement(depth + 1, in_loop));
                self.line(depth, "}");
            }
            _ => self.repetition(depth),
        }
    }

    fn block(&mut self, depth: usize, opening: &str, in_loop: bool) {
        self.line(depth, opening);
        (0..self.random.between(1, 3)).for_each(|_| self.statement(depth + 1, in_loop));
    }

    /// Each loop has a counter of its own, which nothing else changes. So it ends.
    fn repetition(&mut self, depth: usize) {
        self.loops += 1;
        let (i, other) = (format!("i{}", self.loops), self.full(2, 6));
        let (opening, closing) = match self.random.below(5) {
            0 => (format!("for (int {i} = 0; {i} < N; {i}++) {{"), "}".into()),
            1 => {
                (format!("for (int {i} = 0; {i} < 4 && {other}; {i} += {i} > 1 ? 2 : 1, g--) {{"), "}".into())
            }
            2 => (format!("int {i} = N; while ({i}--) {{"), "}".into()),
            3 => (format!("int {i} = 0; while (++{i} < 3 && {other}) {{"), "}".into()),
            _ => (format!("int {i} = 0; do {{"), format!("}} while ({other} && {i}++ < 2);")),
        };
        self.block(depth, &opening, true);
        self.line(depth, &closing);
    }

    /// A full expression. It touches a variable that it changes nowhere else, so C defines its value.
    fn full(&mut self, depth: usize, least: usize) -> String {
        self.untouched = vec!["a", "b", "c", "p", "g", "h"];
        self.operand(depth, least)
    }

    fn operand(&mut self, depth: usize, least: usize) -> String {
        let (text, precedence) = self.term(depth);
        if precedence < least || self.random.below(12) == 0 { format!("({text})") } else { text }
    }

    /// Mostly an odd number, so that most runs get far.
    fn divisor(&mut self, depth: usize) -> String {
        let factor = self.operand(depth, 14);
        if self.random.below(8) == 0 { factor } else { format!("({factor} * 2 + 1)") }
    }

    fn variable(&mut self) -> Option<&'static str> {
        (!self.untouched.is_empty()).then(|| {
            let at = self.random.below(self.untouched.len());
            self.untouched.swap_remove(at)
        })
    }

    fn literal(&mut self) -> Term {
        let n = self.random.between(0, 12);
        let all = [n.to_string(), n.to_string(), format!("0x{n:X}"), format!("0{n:o}"), format!("{n}L")];
        let named =
            ["N", "(M)", "THIRD", "FIRST", "true", "false", "(INT_MAX / 1000000000)", "(INT_MIN % 7)"];
        (if self.random.below(3) == 0 { self.random.pick(&named).into() } else { self.random.pick(&all) }, 15)
    }

    fn effect(&mut self, depth: usize) -> Term {
        let Some(x) = self.variable() else { return self.literal() };
        let step = self.random.pick(&["++", "--"]);
        match self.random.below(7) {
            0 => (format!("{x}{step}"), 15),
            1 => (format!("{step}{x}"), 14),
            2 if self.random.below(3) == 0 => (format!("{x} %= {}", self.divisor(depth)), 2),
            2 => (format!("{x} {} {}", self.random.pick(&["+=", "-="]), self.operand(depth, 2)), 2),
            3 => (format!("{x} = ({x} * {}) % 50", self.operand(depth, 14)), 2),
            _ => (format!("{x} = {}", self.operand(depth, 2)), 2),
        }
    }

    /// Two terms with a sequence point between them, so that the second may touch what the first does.
    fn in_order(&mut self, depth: usize, least: [usize; 2]) -> [String; 2] {
        let before = self.untouched.clone();
        let first = self.operand(depth, least[0]);
        let after_first = std::mem::replace(&mut self.untouched, before);
        let second = self.operand(depth, least[1]);
        self.untouched.retain(|x| after_first.contains(x));
        [first, second]
    }

    fn comparison(&mut self, depth: usize) -> Term {
        let (op, precedence) =
            self.random.pick(&[("<", 10), ("<=", 10), (">", 10), (">=", 10), ("==", 9), ("!=", 9)]);
        (
            format!("{} {op} {}", self.operand(depth, precedence), self.operand(depth, precedence + 1)),
            precedence,
        )
    }

    fn term(&mut self, depth: usize) -> Term {
        let Some(depth) = depth.checked_sub(1) else {
            let name = (self.random.below(3) > 0).then(|| self.variable()).flatten();
            return name.map_or_else(|| self.literal(), |name| (name.into(), 15));
        };
        match self.random.below(20) {
            0..3 => self.term(0),
            3..7 => {
                let (op, at) =
                    self.random.pick(&[("+", 12), ("-", 12), ("+", 12), ("*", 13), ("/", 13), ("%", 13)]);
                let left = self.operand(depth, at);
                let right = if at == 13 { self.divisor(depth) } else { self.operand(depth, at + 1) };
                (format!("{left} {op} {right}"), at)
            }
            7..9 => self.comparison(depth),
            9..11 => {
                let (op, at) = self.random.pick(&[("&&", 5), ("||", 4)]);
                let [left, right] = self.in_order(depth, [at, at + 1]);
                (format!("{left} {op} {right}"), at)
            }
            11 => {
                let (op, at) = self.random.pick(&[("&", 8), ("|", 6)]);
                (format!("{} {op} {}", self.comparison(depth).0, self.comparison(depth).0), at)
            }
            12 => {
                let [test, yes] = self.in_order(depth, [4, 2]);
                (format!("{test} ? {yes} : {}", self.operand(depth, 3)), 3)
            }
            13 => (
                format!(
                    "{} {}",
                    self.random.pick(&["-", "!", "+", "(bool)", "(long)"]),
                    self.operand(depth, 14)
                ),
                14,
            ),
            14 => match self.in_order(depth, [2, 2]) {
                [first, second] if first.contains(" = ") => (format!("{first}, {second}"), 1),
                // gcc 12 crashes on a comma between constants, as in `!(bool) (8, 0)`.
                [first, second] => (format!("(void) ({first}), {second}"), 1),
            },
            15 => {
                let [x, y] = [0; 2].map(|_| self.operand(0, 15));
                self.random.pick(&[
                    (format!("TWICE({x})"), 15),
                    (format!("MAX({x}, {y})"), 15),
                    (format!("LOOSE({x}, {y}) * 2"), 12),
                ])
            }
            _ => self.effect(depth),
        }
    }
}
