//! With one token damaged, a program gets one error, on or next to that token's line.

use alphagamma_core::syntax::parse_program;

use crate::generate::Random;

/// A program as lines of tokens, with their indentation.
struct Listing<'r> {
    random: &'r mut Random,
    is_c: bool,
    lines: Vec<Line>,
}

struct Line {
    depth: usize,
    tokens: Vec<String>,
}

impl Listing<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.lines.push(Line { depth, tokens: text.split(' ').map(String::from).collect() });
    }

    fn expression(&mut self) -> String {
        let [a, b, c] = [0; 3].map(|_| self.random.pick(&["x", "y", "z", "1", "2", "10"]));
        let op = self.random.pick(&["+", "-", "*", "/"]);
        self.random.pick(&[a.into(), format!("{a} {op} {b}"), format!("( {a} + {b} ) {op} {c}")])
    }

    fn condition(&mut self) -> String {
        let x = self.random.pick(&["x", "y"]);
        let op = self.random.pick(&["<", ">="]);
        let simple = format!("{x} {op} {}", self.expression());
        if self.random.below(4) == 0 {
            format!("{simple} {} z > 0", if self.is_c { "&&" } else { "and" })
        } else {
            simple
        }
    }

    fn block(&mut self, depth: usize) {
        for _ in 0..self.random.between(2, 3) {
            let x = self.random.pick(&["x", "y", "z"]);
            let e = self.expression();
            let test = self.condition();
            // The lines of one command. A block goes between each two.
            let parts = match (self.random.below(if depth > 3 { 5 } else { 10 }), self.is_c) {
                (0..4, true) => vec![format!("{x} = {e} ;")],
                (0..4, false) => vec![format!("{x} := {e} ;")],
                (4, _) => vec![format!("assert ( {test} ) ;")],
                (5, true) => vec![format!("if ( {test} ) {{"), "}".into()],
                (5, false) => vec![format!("if {test} then"), "fi ;".into()],
                (6, true) => vec![format!("if ( {test} ) {{"), "} else {".into(), "}".into()],
                (6, false) => vec![format!("if {test} then"), "else".into(), "fi ;".into()],
                (7, true) => vec![format!("for ( {x} = 0 ; {test} ; {x} ++ ) {{"), "}".into()],
                (8, true) => vec!["do {".into(), format!("}} while ( {test} ) ;")],
                (_, true) => vec![format!("while ( {test} ) {{"), "}".into()],
                (_, false) => vec![format!("while {test} do"), "od ;".into()],
            };
            for (at, part) in parts.iter().enumerate() {
                if at > 0 {
                    self.block(depth + 1);
                }
                self.line(depth, part);
            }
        }
    }

    fn program(&mut self) {
        if self.is_c {
            self.line(0, "int main ( ) {");
            self.line(1, "int x = 0 , y , z ;");
            self.block(1);
            self.line(0, "}");
        } else {
            self.block(0);
        }
    }

    /// Drops, adds or replaces one token. Gives its line.
    fn damage(&mut self) -> usize {
        let strays: Vec<&str> =
            "( ) { } ; , + * = < := ] @ 7 x if else while do then od fi int".split(' ').collect();
        let mut places = Vec::new();
        for (number, line) in self.lines.iter().enumerate() {
            places.extend((0..line.tokens.len()).map(|at| (number, at)));
        }
        let (number, at) = self.random.pick(&places);
        let stray = self.random.pick(&strays).to_string();
        let tokens = &mut self.lines[number].tokens;
        match self.random.below(3) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(at, stray),
            _ => tokens[at] = stray,
        }
        number
    }

    fn text(&self) -> String {
        let show = |line: &Line| format!("{}{}\n", "  ".repeat(line.depth), line.tokens.join(" "));
        self.lines.iter().map(show).collect()
    }
}

#[test]
fn the_first_error_is_on_or_next_to_the_damaged_line() {
    let mut random = Random::new(33);
    let mut refused = 0;
    let mut near = 0;
    let mut vague = 0;
    for round in 0..4000 {
        let mut listing = Listing { random: &mut random, is_c: round % 2 == 0, lines: Vec::new() };
        listing.program();
        assert!(parse_program(&listing.text()).is_ok(), "{}", listing.text());
        let line = listing.damage();
        let source = listing.text();
        let Err(errors) = parse_program(&source) else { continue };
        assert_eq!(errors.len(), 1, "{source}\n{errors:?}");
        let found = source[..errors[0].span.start].matches('\n').count();
        refused += 1;
        near += usize::from(found.abs_diff(line) <= 1);
        vague += usize::from(errors[0].message.contains("doesn't belong here"));
    }
    println!("{near} of {refused} errors are on or next to the line; {vague} give no advice");
    assert!(refused > 3000 && 100 * near >= 95 * refused && 100 * vague <= refused);
}
