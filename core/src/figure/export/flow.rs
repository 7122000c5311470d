//! A program's equations and its iteration table, as LaTeX.

use super::latex::{LISTED_LINES, breakable_math, document, table, wrapping};
use super::tex::{code, formula, math, prose};
use super::text::set_sentence;
use crate::report::flow::{Equation, Iteration, IterationRow, IterationTable};

pub(super) fn equations(equations: &[Equation]) -> String {
    let system = |sides: fn(&Equation) -> &[String; 3]| {
        let row = |equation: &Equation| {
            let [unknown, relation, right] = sides(equation);
            let right =
                set_sentence(right, |part| if part.is_empty() { String::new() } else { formula(part) }, code);
            vec![formula(unknown), formula(relation), right, format!("{{\\small line {}}}", equation.line)]
        };
        table(&format!("rc{}l", wrapping(&["0.7"])), &[], equations.iter().take(LISTED_LINES).map(row))
    };
    let mut body = String::from(
        "The collecting semantics is the least solution of these, where $R$ is the set of inputs.\n",
    );
    body += &system(|equation| &equation.concrete);
    body +=
        "With sound operators, any solution of these holds it. The widening points have $\\sqsupseteq$.\n";
    body += &system(|equation| &equation.abstracted);
    if equations.len() > LISTED_LINES {
        body += &format!("{} more equations are left out.\n", equations.len() - LISTED_LINES);
    }
    document(&body)
}

pub(super) fn iteration(iteration: &Iteration) -> String {
    let mut body: String = iteration.tables.iter().map(one_order).collect();
    body += "Widening points are underlined.\n";
    body += &iteration.difference.iter().map(|sentence| prose(sentence) + "\n").collect::<String>();
    document(&body)
}

fn one_order(order: &IterationTable) -> String {
    let has_worklist = order.rows.iter().any(|row| row.worklist.is_some());
    let mut head = Vec::from(["step", "node", "operator", "new value"].map(String::from));
    head.extend(has_worklist.then(|| "worklist".into()));
    let columns = format!("rcc{}", wrapping(if has_worklist { &["0.5", "0.2"] } else { &["0.7"] }));
    let mut tex = format!("The {} order: {}.\n", order.order, order.effort);
    tex += &table(&columns, &head, order.rows.iter().map(cells));
    let [_, later] = order.left_out;
    if later > 0 {
        tex += &format!("{later} more rows are left out.\n");
    }
    tex + "\n"
}

/// A cell that is to be filled in shows the answer in a box, and not the value, so that an exercise stays
/// one.
fn cells(row: &IterationRow) -> Vec<String> {
    let node = formula(&format!("X_{{{}}}", row.node));
    let node = if row.is_widening_point { format!("\\underline{{{node}}}") } else { node };
    let value = match row.by_hand.as_ref().map(|by_hand| &by_hand.answer) {
        None => breakable_math(&row.facts.join(", ")),
        Some(Some(answer)) => format!("\\fbox{{{}}}", code(answer)),
        Some(None) => "\\fbox{\\phantom{MMMMMMMM}}".into(),
    };
    let mut cells = vec![row.step.to_string(), node, math(&row.operator), value];
    cells.extend(row.worklist.as_deref().map(breakable_math));
    cells
}
