//! LaTeX documents that need only the packages of a basic installation.

use super::tex::{code, formula, math, prose, reason};
use crate::language::sort::Sort;
use crate::report::program;
use crate::report::views::{Calculation, Effect, Missing, Step, Tables};
use crate::report::{Report, Row};

/// Deeper subexpressions are indented no further, so that their column keeps room for the text.
const MOST_INDENTS: usize = 6;

/// About how many characters of a table fit across the page,
/// and how many go to the space around a cell.
const PAGE_CHARACTERS: usize = 95;
const CELL_PADDING: usize = 3;

/// The most lines of a program that are listed, which bounds the document's length.
pub(super) const LISTED_LINES: usize = 2000;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=15mm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\begin{document}
% Copy from here. It needs amsmath, amssymb, array and longtable.
";

pub(super) fn document(body: &str) -> String {
    format!("{PREAMBLE}{body}% Copy to here.\n\\end{{document}}\n")
}

/// Left-aligned columns, each of which wraps at its share of the line.
pub(super) fn wrapping(shares: &[&str]) -> String {
    let column = |share: &&str| format!(">{{\\raggedright\\arraybackslash}}p{{{share}\\linewidth}}");
    shares.iter().map(column).collect()
}

/// A table that may run over several pages. Its head, if it has one, is repeated on each.
pub(super) fn table(columns: &str, head: &[String], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("{} \\\\\n", cells.join(" & "));
    let mut tex = format!("\\begin{{longtable}}{{{columns}}}\n");
    if !head.is_empty() {
        tex += &line(head);
        tex += "\\hline\\endhead\n";
    }
    for row in rows {
        tex += &line(&row);
    }
    tex + "\\end{longtable}\n"
}

/// Mathematics that may break after a comma, which TeX doesn't do by itself.
pub(super) fn breakable_math(text: &str) -> String {
    math(text).replace(", ", ",\\allowbreak ")
}

pub(super) fn subexpressions(report: &Report) -> String {
    let mut inputs: Vec<String> = report
        .inputs
        .iter()
        .map(|input| format!("{} $\\mapsto$ {}", code(&input.name), math(&input.result)))
        .collect();
    inputs.extend(report.relations.iter().map(|relation| code(relation)));
    let mut body =
        format!("Domain {}, with $\\rho^\\sharp$ = \\{{{}\\}}.\n", code(&report.domain), inputs.join(", "));

    let head = ["subexpression", "values", "$\\alpha$", "best", "$\\mathrm{eval}^\\sharp$", "$\\gamma$"];
    let columns = wrapping(&["0.25", "0.22", "0.09", "0.09", "0.09", "0.11"]);
    body += &table(&columns, &head.map(String::from), report.subexpressions.iter().map(subexpression));

    body += "$=$ marks a complete set, and $\\supseteq$ a sample.";
    let left_out = report.subexpression_count - report.subexpressions.len();
    if left_out > 0 {
        body += &format!(" {left_out} more subexpressions are left out.");
    }
    body += &format!("\n\n{}\n", prose(&report.summary));
    document(&body)
}

fn subexpression(row: &Row) -> Vec<String> {
    let mut text = format!("\\hspace*{{{}em}}{}", row.depth.min(MOST_INDENTS), code(&row.text));
    if let Some(division) = row.division {
        text += &format!(" \\emph{{({})}}", division.label());
    }
    let values = breakable_math(&format!("{} {}", row.concrete.relation(), row.concrete.roster()));
    let [lower, upper] = row.best.each_ref().map(|bound| math(bound));
    let best = if lower == upper { upper } else { format!("{lower} to {upper}") };
    vec![text, values, math(&row.alpha), best, math(&row.result), math(&row.gamma)]
}

pub(super) fn tables(tables: &Tables) -> String {
    if let Some(gap) = tables.missing.first() {
        return no_connection(gap);
    }
    let mut body = format!("The operators of {}. Rows are the left operand.\n", code(&tables.domain));
    // A wide table is set in parts, each with a column for the rows' names and at least one more.
    let longest = tables.elements.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let columns = (PAGE_CHARACTERS / (longest + CELL_PADDING)).max(2);
    for part in tables.elements.chunks(columns - 1) {
        body += &operator_tables(tables, part);
    }
    document(&body)
}

fn no_connection(gap: &Missing) -> String {
    let minimal: Vec<String> = gap.minimal.iter().map(|name| code(name)).collect();
    document(&format!(
        "This is not a Galois connection: {} has the minimal abstractions {}.\n",
        math(&gap.set),
        minimal.join(" and ")
    ))
}

/// The columns for the elements in `part`:
/// a table for each binary operator, and one for the unary ones.
fn operator_tables(tables: &Tables, part: &[String]) -> String {
    let columns = format!("c|{}", "c".repeat(part.len()));
    let row = |first: String, cell: &dyn Fn(&str) -> String| -> Vec<String> {
        [first].into_iter().chain(part.iter().map(|element| cell(element))).collect()
    };
    let mut tex = String::new();
    for (op, results) in tables.in_order() {
        let binary = |a: &String| row(math(a), &|b| cell(tables, &format!("{a} {op} {b}"), &results[a][b]));
        tex += &table(&columns, &row(code(op), &math), tables.elements.iter().map(binary));
    }
    let unary = tables.unary.iter().map(|(op, results)| {
        let symbol = op.replace("neg", "-");
        row(code(op), &|a| cell(tables, &format!("{symbol}({a})"), &results[a]))
    });
    tex + &table(&columns, &row(code(""), &math), unary)
}

/// A claimed cell shows the claim in a box, and not the result, so that an exercise stays one.
fn cell(tables: &Tables, operation: &str, result: &str) -> String {
    let Some(claim) = tables.claims.iter().rfind(|claim| claim.operation == operation) else {
        return math(result);
    };
    match &claim.claimed {
        Some(claimed) => format!("\\fbox{{{}}}", math(claimed)),
        None => "\\fbox{\\phantom{MM}}".into(),
    }
}

pub(super) fn calculation(calculation: &Calculation) -> String {
    let letters: Vec<String> = calculation
        .letters
        .iter()
        .map(|(letter, text)| format!("{} = {}", formula(letter), code(text)))
        .collect();
    let columns = format!("c{}", wrapping(&["0.64", "0.25"]));
    let chain = table(&columns, &[], calculation.steps.iter().map(step));
    let notes: String = calculation.notes.iter().map(|note| prose(note) + "\n").collect();
    document(&format!(
        "\\textbf{{{}}}, with {}.\n{{\\renewcommand{{\\arraystretch}}{{1.4}}\n{chain}}}\n{notes}",
        prose(&calculation.case),
        letters.join(", ")
    ))
}

/// The relation, the formula over its reason, and the value over its notes.
fn step(step: &Step) -> Vec<String> {
    let relation = if step.relation.is_empty() { String::new() } else { math(&step.relation) };
    let justified =
        format!("{}\\newline{{\\small\\quad$\\wr$ {} $\\wr$}}", formula(&step.formula), reason(&step.reason));
    let note = |text: &str| format!("\\newline{{\\small {text}}}");
    let mut value = if step.value.is_empty() { "\\mbox{}".into() } else { breakable_math(&step.value) };
    if step.strict == Some(true) {
        let slip = prose(step.slip.as_deref().unwrap_or_default());
        value += &note(&format!("\\textbf{{strict}} {slip}"));
    }
    match step.effect {
        Some(Effect::Enters) => value += &note("\\emph{the effect enters}"),
        Some(Effect::Leaves) => value += &note("\\emph{the effect leaves}"),
        None => {}
    }
    vec![relation, justified, value]
}

pub(super) fn program(report: &program::Report, source: &str) -> String {
    let row = |(line, text, invariant): (usize, String, String)| {
        let invariant = if invariant.is_empty() { invariant } else { breakable_math(&invariant) };
        vec![line.to_string(), format!("\\mbox{{}}{}", code(&text)), invariant]
    };
    let head = ["", "program", "invariant"].map(String::from);
    let columns = format!("r{}", wrapping(&["0.5", "0.4"]));
    let listing = table(&columns, &head, report.listing(source).take(LISTED_LINES).map(row));
    let checks = report.asserts.iter().chain(&report.divisions);
    let mut verdicts: Vec<_> =
        checks.map(|check| (check.line, check.verdict.name(), &check.message)).collect();
    verdicts.extend(report.invariants.iter().map(|claim| (claim.line, claim.verdict.name(), &claim.message)));
    verdicts.order_by_key(|(line, ..)| *line);
    let worded = |(line, verdict, message): (usize, &str, &String)| {
        format!("Line {line}: \\textbf{{{verdict}}}. {}\n\n", prose(message))
    };
    let verdicts: String = verdicts.into_iter().map(worded).collect();
    document(&format!("Domain {}.\n{listing}{verdicts}", code(&report.domain)))
}
