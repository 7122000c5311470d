//! With one token damaged, a program gets one error, on or next to that token's line.

use alphagamma_core::syntax::parse_program;

use crate::generate::Random;

/// A program as lines of tokens, with their indentation.
struct Listing<'r> {
    random: &'r mut Random,
    is_c: bool,
    lines: Vec<(usize, Vec<String>)>,
}

impl Listing<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.lines.push((depth, text.split(' ').map(String::from).collect()));
    }

    fn expression(&mut self) -> String {
        let [a, b, c] = [0; 3].map(|_| self.random.pick(&["x", "y", "z", "1", "2", "10"]));
        let op = self.random.pick(&["+", "-", "*", "/"]);
        self.random.pick(&[a.into(), format!("{a} {op} {b}"), format!("( {a} + {b} ) {op} {c}")])
    }

    fn condition(&mut self) -> String {
        let simple = format!(
            "{} {} {}",
            self.random.pick(&["x", "y"]),
            self.random.pick(&["<", ">="]),
            self.expression()
        );
        if self.random.below(4) == 0 {
            format!("{simple} {} z > 0", if self.is_c { "&&" } else { "and" })
        } else {
            simple
        }
    }

    fn block(&mut self, depth: usize) {
        for _ in 0..self.random.between(2, 3) {
            let (x, e, test) = (self.random.pick(&["x", "y", "z"]), self.expression(), self.condition());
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

    fn text(&self) -> String {
        self.lines
            .iter()
            .map(|(depth, tokens)| format!("{}{}\n", "  ".repeat(*depth), tokens.join(" ")))
            .collect()
    }
}

#[test]
fn the_first_error_is_on_or_next_to_the_damaged_line() {
    let strays: Vec<&str> =
        "( ) { } ; , + * = < := ] @ 7 x if else while do then od fi int".split(' ').collect();
    let (mut random, mut refused, mut near, mut vague) = (Random::new(33), 0, 0, 0);
    for round in 0..4000 {
        let mut listing = Listing { random: &mut random, is_c: round % 2 == 0, lines: Vec::new() };
        if listing.is_c {
            listing.line(0, "int main ( ) {");
            listing.line(1, "int x = 0 , y , z ;");
            listing.block(1);
            listing.line(0, "}");
        } else {
            listing.block(0);
        }
        assert!(parse_program(&listing.text()).is_ok(), "{}", listing.text());
        let places: Vec<(usize, usize)> = listing
            .lines
            .iter()
            .enumerate()
            .flat_map(|(line, it)| (0..it.1.len()).map(move |at| (line, at)))
            .collect();
        let ((line, at), stray) = (listing.random.pick(&places), listing.random.pick(&strays).to_string());
        match listing.random.below(3) {
            0 => drop(listing.lines[line].1.remove(at)),
            1 => listing.lines[line].1.insert(at, stray),
            _ => listing.lines[line].1[at] = stray,
        }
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
