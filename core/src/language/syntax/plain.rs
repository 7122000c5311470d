//! Prints what was read, in one plain notation with explicit blocks. It reads back to the same result.

use std::fmt::Write;

use super::spelling::needs_declaration;
use super::{
    Branch, Command, Condition, Example, Given, Jump, Loop, NodeId, Notation, PointId, Program, Var,
    each_command,
};

const UNBOUNDED: &str = "// Read as C, but `int` is unbounded here.\n";

impl Example {
    /// The header's lines and the expression. `source` is the text that it was read from.
    pub(crate) fn plain(&self, source: &str) -> String {
        format!("{}{}\n", self.plain_header(source), self.expr.show(self.expr.root(), &self.variables))
    }

    fn plain_header(&self, source: &str) -> String {
        let mut text = String::from(if self.notation == Notation::C { UNBOUNDED } else { "" });
        let _ = self.write_header(&mut text);
        text.extend(self.claims.iter().map(|claim| format!("{}\n", &source[claim.spans[0].clone()])));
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
        let mut it = Printer { program: self, text: self.example.plain_header(source), depth: 0 };
        for (x, span) in &self.hiding {
            let (written, line) = (&source[span.clone()], line_of(span.start));
            let written = written.lines().next().unwrap_or("");
            it.line(&format!("// {} is the {written} of line {line}, which hides another.", names[*x]));
        }
        let is_given = |x: Var| {
            self.example
                .givens
                .iter()
                .any(|given| !matches!(given, Given::Free(_)) && given.variables().contains(&x))
        };
        for x in (0..self.named).filter(|&x| needs_declaration(&names[x], || self.assigns(x)) && !is_given(x))
        {
            it.line(&format!("int {};", names[x]));
        }
        let start = it.text.len();
        it.block(&self.body);
        if it.text.len() == start {
            it.line(&format!("{};", it.keyword("skip")));
        }
        let temporaries: Vec<&str> = it.temporaries().into_iter().map(|x| &*names[x]).collect();
        if !temporaries.is_empty() {
            let declaration = format!("temp {}; // for intermediate values\n", temporaries.join(", "));
            it.text.insert_str(start, &declaration);
        }
        it.text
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
        let _ = writeln!(self.text, "{}{line}", "  ".repeat(self.depth.min(40)));
    }

    /// A keyword, in capitals if a variable has taken its name.
    fn keyword(&self, word: &str) -> String {
        let is_taken = self.program.example.variables.iter().take(1000).any(|name| name == word);
        if is_taken { word.to_uppercase() } else { word.into() }
    }

    fn expression(&self, e: NodeId) -> String {
        self.program.example.expr.show(e, &self.program.example.variables)
    }

    /// Whether the first of these commands only evaluates an operand of a later one, which prints it.
    fn is_operand(&self, commands: &[Command]) -> bool {
        let [Command::Assign(x, e, _), rest @ ..] = commands else { return false };
        let is_temporary =
            |command: &&Command| matches!(command, Command::Assign(x, ..) if *x >= self.program.named);
        let user = || rest.iter().take(1000).find(|command| !is_temporary(command));
        *x >= self.program.named
            && user().is_some_and(|user| self.program.operands_at(user.last_point()).contains(&Some(*e)))
    }

    /// The temporary variables that the printed text mentions.
    fn temporaries(&self) -> Vec<Var> {
        let words: std::collections::BTreeSet<&str> =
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
        Some(commands.iter().map(assignment).collect::<Option<Vec<String>>>()?.join(", "))
    }

    fn block(&mut self, mut commands: &[Command]) {
        while let Some(first) = commands.first() {
            let length = self.first_part(commands);
            match (first, &commands[length]) {
                (_, Command::Loop(each)) => self.repetition(&commands[..length], each),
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
        let length =
            commands.iter().take(20).take_while(|command| matches!(command, Command::Assign(..))).count();
        match commands.get(length) {
            Some(Command::Loop(each)) if start(each.head) < start(commands[0].last_point()) => length,
            _ => 0,
        }
    }

    fn simple(&self, command: &Command) -> String {
        let operand = |at: usize| {
            self.program
                .operands_at(command.last_point())
                .get(at)
                .copied()
                .flatten()
                .map(|e| self.expression(e))
        };
        match command {
            Command::Assume(test, _) => format!("assume({})", self.condition(test)),
            Command::Assert(test, _) => format!("assert({})", self.condition(test)),
            Command::Print(variables, _) => {
                let argument = |(at, x): (usize, &Var)| {
                    operand(at).unwrap_or_else(|| self.program.example.variables[*x].clone())
                };
                format!(
                    "print({})",
                    variables.iter().enumerate().map(argument).collect::<Vec<String>>().join(", ")
                )
            }
            Command::Jump(Jump::Break, _) => self.keyword("break"),
            Command::Jump(Jump::Continue, _) => self.keyword("continue"),
            Command::Jump(Jump::Return, _) => {
                let word = self.keyword("return");
                operand(0).map_or(word.clone(), |value| format!("{word} {value}"))
            }
            Command::Jump(Jump::Halt, _) => {
                operand(0).map_or(self.keyword("halt"), |status| format!("exit({status})"))
            }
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

    fn repetition(&mut self, first: &[Command], each: &Loop) {
        let (test, first) = (self.condition(&each.test), self.assignments(first).unwrap_or_default());
        if each.retest != Condition::And(Vec::new()) {
            self.body("do", &each.body);
            return self.line(&format!("}} while ({});", self.condition(&each.retest)));
        }
        match self.assignments(&each.step) {
            Some(step) if step.is_empty() && first.is_empty() => {
                self.body(&format!("while ({test})"), &each.body)
            }
            Some(step) => self.body(&format!("for ({first}; {test}; {step})"), &each.body),
            // A `continue` goes to these commands, so they can't be the end of the body.
            None => {
                self.body(&format!("for ({first}; {test};"), &each.step);
                self.body("})", &each.body);
            }
        }
        self.line("}");
    }
}
