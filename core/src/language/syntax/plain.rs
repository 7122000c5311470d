//! Prints what was read, in one plain notation with explicit blocks.
//! It reads back to the same result.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::spelling::needs_declaration;
use super::{
    Branch, Command, Condition, Example, Given, Jump, Loop, NodeId, Notation, PointId, Program, Var,
    each_command,
};

const UNBOUNDED: &str = "// Read as C, but `int` is unbounded here.\n";

/// Deeper blocks are indented no further, so that the text doesn't grow with the square of its
/// depth.
const DEEPEST_INDENT: usize = 40;

/// How many variables or commands a search looks through. There may be one search for each command,
/// so without a bound a long program would take quadratic time.
const SEARCH_LENGTH: usize = 1000;

/// The same for the assignments in the first part of a `for`. Any more are printed before the loop.
const FIRST_PART_LENGTH: usize = 20;

impl Example {
    /// The header's lines and the expression. `source` is the text that it was read from.
    pub(crate) fn plain(&self, source: &str) -> String {
        format!("{}{}\n", self.plain_header(source), self.expr.show(self.expr.root(), &self.variables))
    }

    fn plain_header(&self, source: &str) -> String {
        let mut text = String::from(if self.notation == Notation::C { UNBOUNDED } else { "" });
        let _ = self.write_header(&mut text);
        for claim in &self.claims {
            let [line, _result] = &claim.spans;
            let _ = writeln!(text, "{}", &source[line.clone()]);
        }
        for answer in &self.answers {
            let _ = writeln!(text, "{}", &source[answer.line.clone()]);
        }
        text
    }
}

struct Printer<'p> {
    program: &'p Program,
    text: String,
    depth: usize,
}

impl Program {
    /// `line_of` gives the line of a place in the `source`.
    pub(crate) fn plain(&self, source: &str, mut line_of: impl FnMut(usize) -> usize) -> String {
        let names = &self.example.variables;
        let mut printer = Printer { program: self, text: self.example.plain_header(source), depth: 0 };
        for (x, span) in &self.hiding {
            let written = source[span.clone()].lines().next().unwrap_or("");
            let line = line_of(span.start);
            printer.line(&format!("// {} is the {written} of line {line}, which hides another.", names[*x]));
        }
        for (x, name) in names[..self.named].iter().enumerate() {
            if needs_declaration(name, || self.assigns(x)) && !self.is_given(x) {
                printer.line(&format!("int {name};"));
            }
        }
        let start = printer.text.len();
        printer.block(&self.body);
        if printer.text.len() == start {
            printer.line(&format!("{};", printer.keyword("skip")));
        }
        let temporaries: Vec<&str> = printer.temporaries().into_iter().map(|x| &*names[x]).collect();
        if !temporaries.is_empty() {
            let declaration = format!("temp {}; // for intermediate values\n", temporaries.join(", "));
            printer.text.insert_str(start, &declaration);
        }
        printer.text
    }

    /// A condition, as [`Program::plain`] writes it.
    pub(crate) fn show_condition(&self, condition: &Condition) -> String {
        Printer { program: self, text: String::new(), depth: 0 }.condition(condition)
    }

    /// The same for a command that holds no other.
    pub(crate) fn show_command(&self, command: &Command) -> String {
        Printer { program: self, text: String::new(), depth: 0 }.simple(command)
    }

    fn is_given(&self, x: Var) -> bool {
        let gives = |given: &Given| !matches!(given, Given::Free(_)) && given.variables().contains(&x);
        self.example.givens.iter().any(gives)
    }

    fn assigns(&self, x: Var) -> bool {
        let mut found = false;
        each_command(&self.body, &mut |command| {
            found |= matches!(command, Command::Assign(y, ..) if *y == x)
        });
        found
    }
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        let _ = writeln!(self.text, "{}{line}", "  ".repeat(self.depth.min(DEEPEST_INDENT)));
    }

    /// A keyword, in capitals if a variable has taken its name.
    fn keyword(&self, word: &str) -> String {
        let is_taken = self.program.example.variables.iter().take(SEARCH_LENGTH).any(|name| name == word);
        if is_taken { word.to_uppercase() } else { word.into() }
    }

    fn expression(&self, e: NodeId) -> String {
        self.program.expr_with_claims().show(e, &self.program.example.variables)
    }

    /// Whether the first of these commands only evaluates an operand of a later one, which prints
    /// it.
    fn is_operand(&self, commands: &[Command]) -> bool {
        let assigns_temporary =
            |command: &Command| matches!(command, Command::Assign(x, ..) if *x >= self.program.named);
        let [first @ Command::Assign(_, e, _), rest @ ..] = commands else { return false };
        if !assigns_temporary(first) {
            return false;
        }
        let user = rest.iter().take(SEARCH_LENGTH).find(|command| !assigns_temporary(command));
        user.is_some_and(|user| self.program.operands_at(user.last_point()).contains(&Some(*e)))
    }

    /// The temporary variables that the printed text mentions.
    fn temporaries(&self) -> Vec<Var> {
        let words: BTreeSet<&str> =
            self.text.split(|c: char| !c.is_alphanumeric() && c != '\'' && c != '_').collect();
        let names = &self.program.example.variables;
        (self.program.named..names.len()).filter(|&x| words.contains(&*names[x])).collect()
    }

    fn condition(&self, condition: &Condition) -> String {
        let joined = |parts: &[Condition], connective: &str| {
            let part = |part: &Condition| match part {
                Condition::And(inner) | Condition::Or(inner) if !inner.is_empty() => {
                    format!("({})", self.condition(part))
                }
                _ => self.condition(part),
            };
            parts.iter().map(part).collect::<Vec<String>>().join(connective)
        };
        match condition {
            Condition::Compare(op, a, b) => {
                format!("{} {} {}", self.expression(*a), op.symbol(), self.expression(*b))
            }
            Condition::Not(inner) => format!("!({})", self.condition(inner)),
            Condition::And(parts) if parts.is_empty() => self.keyword("true"),
            Condition::Or(parts) if parts.is_empty() => self.keyword("false"),
            Condition::And(parts) => joined(parts, " && "),
            Condition::Or(parts) => joined(parts, " || "),
        }
    }

    /// Assignments with commas between them, if the commands are nothing else.
    fn assignments(&self, commands: &[Command]) -> Option<String> {
        let assignment = |command: &Command| match command {
            Command::Assign(x, e, _) => {
                Some(format!("{} = {}", self.program.example.variables[*x], self.expression(*e)))
            }
            _ => None,
        };
        let assignments: Vec<String> = commands.iter().map(assignment).collect::<Option<_>>()?;
        Some(assignments.join(", "))
    }

    fn block(&mut self, mut commands: &[Command]) {
        while let Some(first) = commands.first() {
            let length = self.first_part(commands);
            match (first, &commands[length]) {
                (_, Command::Loop(repetition)) => self.repetition(&commands[..length], repetition),
                (Command::If(branch), _) => self.branch(branch),
                _ if self.is_operand(commands) => {}
                _ => self.line(&format!("{};", self.simple(first))),
            }
            commands = &commands[length + 1..];
        }
    }

    /// How many of these commands were written as the first part of the `for` that follows them.
    fn first_part(&self, commands: &[Command]) -> usize {
        let start = |point: PointId| self.program.points[point].span.start;
        let length = commands
            .iter()
            .take(FIRST_PART_LENGTH)
            .take_while(|command| matches!(command, Command::Assign(..)))
            .count();
        match commands.get(length) {
            Some(Command::Loop(repetition)) if start(repetition.head) < start(commands[0].last_point()) => {
                length
            }
            _ => 0,
        }
    }

    fn simple(&self, command: &Command) -> String {
        let operand = |at: usize| match self.program.operands_at(command.last_point()).get(at) {
            Some(&Some(e)) => Some(self.expression(e)),
            _ => None,
        };
        match command {
            Command::Assume(test, _) => format!("assume({})", self.condition(test)),
            Command::Assert(test, _) => format!("assert({})", self.condition(test)),
            Command::Print(variables, _) => {
                let argument = |(at, x): (usize, &Var)| {
                    operand(at).unwrap_or_else(|| self.program.example.variables[*x].clone())
                };
                let arguments: Vec<String> = variables.iter().enumerate().map(argument).collect();
                format!("print({})", arguments.join(", "))
            }
            Command::Jump(Jump::Break, _) => self.keyword("break"),
            Command::Jump(Jump::Continue, _) => self.keyword("continue"),
            Command::Jump(Jump::Return, _) => match operand(0) {
                Some(value) => format!("{} {value}", self.keyword("return")),
                None => self.keyword("return"),
            },
            Command::Jump(Jump::Halt, _) => match operand(0) {
                Some(status) => format!("exit({status})"),
                None => self.keyword("halt"),
            },
            _ => self.assignments(std::slice::from_ref(command)).unwrap_or_default(),
        }
    }

    fn body(&mut self, opening: &str, commands: &[Command]) {
        self.line(&format!("{opening} {{"));
        self.depth += 1;
        self.block(commands);
        self.depth -= 1;
    }

    fn branch(&mut self, mut branch: &Branch) {
        self.body(&format!("if ({})", self.condition(&branch.test)), &branch.yes);
        while let [Command::If(next)] = &branch.no[..] {
            branch = next;
            self.body(&format!("}} else if ({})", self.condition(&branch.test)), &branch.yes);
        }
        if !branch.no.is_empty() {
            self.body("} else", &branch.no);
        }
        self.line("}");
    }

    fn repetition(&mut self, first: &[Command], repetition: &Loop) {
        for claim in &repetition.claims {
            self.line(&format!("{} {};", self.keyword("invariant"), self.condition(&claim.condition)));
        }
        let test = self.condition(&repetition.test);
        let first = self.assignments(first).unwrap_or_default();
        let has_retest = repetition.retest != Condition::TRUE;
        if has_retest {
            self.body("do", &repetition.body);
            return self.line(&format!("}} while ({});", self.condition(&repetition.retest)));
        }
        match self.assignments(&repetition.step) {
            Some(step) if step.is_empty() && first.is_empty() => {
                self.body(&format!("while ({test})"), &repetition.body)
            }
            Some(step) => self.body(&format!("for ({first}; {test}; {step})"), &repetition.body),
            // A `continue` goes to these commands, so they can't be the end of the body.
            None => {
                self.body(&format!("for ({first}; {test};"), &repetition.step);
                self.body("})", &repetition.body);
            }
        }
        self.line("}");
    }
}
