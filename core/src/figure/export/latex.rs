//! LaTeX documents that need only the packages of a basic installation.

use std::collections::BTreeMap;

use super::tex::{code, formula, math, prose, reason};
use crate::report::program::{self, Check};
use crate::report::views::{Calculation, Effect, Step, Tables};
use crate::report::{Report, Row};

fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage[a4paper,margin=15mm]{{geometry}}\n\\usepackage{{amsmath,amssymb,array,longtable}}\n\
         \\pagestyle{{empty}}\n\\setlength{{\\parindent}}{{0pt}}\n\\begin{{document}}\n\
         % Copy from here. It needs amsmath, amssymb, array and longtable.\n{body}% Copy to here.\n\\end{{document}}\n"
    )
}

/// A left-aligned column that wraps at this share of the line.
fn wrapping(share: &str) -> String {
    format!(">{{\\raggedright\\arraybackslash}}p{{{share}\\linewidth}}")
}

fn table(columns: &str, head: &[String], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("{} \\\\\n", cells.join(" & "));
    let head = if head.is_empty() { String::new() } else { format!("{}\\hline\\endhead\n", line(head)) };
    format!(
        "\\begin{{longtable}}{{{columns}}}\n{head}{}\\end{{longtable}}\n",
        rows.map(|row| line(&row)).collect::<String>()
    )
}

pub(super) fn subexpressions(report: &Report) -> String {
    let head = ["subexpression", "values", "$\\alpha$", "best", "$\\mathrm{eval}^\\sharp$", "$\\gamma$"]
        .map(String::from);
    let row = |row: &Row| {
        let [lower, upper] = row.best.each_ref().map(|bound| math(bound));
        let alarm =
            row.division.map(|division| format!(" \\emph{{({})}}", division.label())).unwrap_or_default();
        let text = format!("\\hspace*{{{}em}}{}{alarm}", row.depth.min(6), code(&row.text));
        let values = math(&format!("{} {}", row.concrete.relation(), row.concrete.roster()))
            .replace(", ", ",\\allowbreak ");
        let best = if lower == upper { upper } else { format!("{lower} to {upper}") };
        vec![text, values, math(&row.alpha), best, math(&row.result), math(&row.gamma)]
    };
    let columns = ["0.25", "0.22", "0.09", "0.09", "0.09", "0.11"].map(wrapping).concat();
    let more = match report.subexpression_count - report.subexpressions.len() {
        0 => String::new(),
        more => format!(" {more} more subexpressions are left out."),
    };
    let inputs: Vec<String> = report
        .inputs
        .iter()
        .map(|input| format!("{} $\\mapsto$ {}", code(&input.name), math(&input.result)))
        .collect();
    document(&format!(
        "Domain {}, with $\\rho^\\sharp$ = \\{{{}\\}}.\n{}$=$ marks a complete set, and $\\supseteq$ a sample.{more}\n\n{}\n",
        code(&report.domain),
        inputs.join(", "),
        table(&columns, &head, report.subexpressions.iter().map(row)),
        prose(&report.summary),
    ))
}

pub(super) fn tables(tables: &Tables) -> String {
    if let Some(gap) = tables.missing.first() {
        let minimal: Vec<String> = gap.minimal.iter().map(|name| code(name)).collect();
        return document(&format!(
            "This is not a Galois connection: {} has the minimal abstractions {}.\n",
            math(&gap.set),
            minimal.join(" and ")
        ));
    }
    // A claimed cell shows the claim, so an exercise stays one.
    let shown = |operation: String, entry: &String| {
        let claim = tables.claims.iter().rfind(|claim| claim.operation == operation);
        claim.map_or(math(entry), |claim| {
            format!("\\fbox{{{}}}", claim.claimed.as_deref().map_or("\\phantom{MM}".into(), math))
        })
    };
    let longest = tables.elements.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let mut body = String::new();
    // A wide table is set in parts.
    for part in tables.elements.chunks((95 / (longest + 3)).max(2) - 1) {
        let columns = format!("c|{}", "c".repeat(part.len()));
        let head =
            |corner: &str| [code(corner)].into_iter().chain(part.iter().map(|b| math(b))).collect::<Vec<_>>();
        let row = |name: String, operation: &dyn Fn(&str) -> String, entries: &BTreeMap<String, String>| {
            [name].into_iter().chain(part.iter().map(|b| shown(operation(b), &entries[b]))).collect()
        };
        for (op, rows) in tables.in_order() {
            body += &table(
                &columns,
                &head(op),
                tables.elements.iter().map(|a| row(math(a), &|b| format!("{a} {op} {b}"), &rows[a])),
            );
        }
        body += &table(
            &columns,
            &head(""),
            tables
                .unary
                .iter()
                .map(|(op, entries)| row(code(op), &|a| format!("{}({a})", op.replace("neg", "-")), entries)),
        );
    }
    document(&format!("The operators of {}. Rows are the left operand.\n{body}", code(&tables.domain)))
}

pub(super) fn calculation(calculation: &Calculation) -> String {
    let letters: Vec<String> = calculation
        .letters
        .iter()
        .map(|(letter, text)| format!("{} = {}", formula(letter), code(text)))
        .collect();
    let line = |step: &Step| {
        let strict = (step.strict == Some(true))
            .then(|| format!("\\textbf{{strict}} {}", step.slip.as_deref().map(prose).unwrap_or_default()));
        let effect = step.effect.map(|effect| {
            format!("\\emph{{the effect {}}}", if effect == Effect::Enters { "enters" } else { "leaves" })
        });
        let notes: String =
            strict.into_iter().chain(effect).map(|note| format!("\\newline{{\\small {note}}}")).collect();
        let justified = format!(
            "{}\\newline{{\\small\\quad$\\wr$ {} $\\wr$}}",
            formula(&step.formula),
            reason(&step.reason)
        );
        vec![
            if step.relation.is_empty() { String::new() } else { math(&step.relation) },
            justified,
            math(&step.value) + &notes,
        ]
    };
    let chain =
        table(&format!("c{}{}", wrapping("0.64"), wrapping("0.25")), &[], calculation.steps.iter().map(line));
    document(&format!(
        "\\textbf{{{}}}, with {}.\n{{\\renewcommand{{\\arraystretch}}{{1.4}}\n{chain}}}\n",
        calculation.case,
        letters.join(", ")
    ))
}

pub(super) fn program(report: &program::Report, source: &str) -> String {
    let head = ["", "program", "invariant"].map(String::from);
    let row = |(line, text, invariant): (usize, String, String)| {
        let invariant =
            if invariant.is_empty() { invariant } else { math(&invariant).replace(", ", ",\\allowbreak ") };
        vec![line.to_string(), format!("\\mbox{{}}{}", code(&text)), invariant]
    };
    let listing = table(
        &format!("r{}{}", wrapping("0.5"), wrapping("0.4")),
        &head,
        report.listing(source).take(2000).map(row),
    );
    let check = |check: &Check| {
        format!("Line {}: \\textbf{{{}}}. {}\n\n", check.line, check.verdict.name(), prose(&check.message))
    };
    document(&format!(
        "Domain {}.\n{listing}{}",
        code(&report.domain),
        report.asserts.iter().chain(&report.divisions).map(check).collect::<String>()
    ))
}
