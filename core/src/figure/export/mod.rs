//! Figures for lecture notes, as SVG and LaTeX, and proofs for Coq. Users' text stays text in each.

mod dot;
mod flow;
mod latex;
mod plain;
mod proof;
mod svg;
mod tex;
mod text;

pub use self::plain::plain;
pub(super) use self::text::shortened;
use crate::figure::Selection;
use crate::figure::analyze;
use crate::language::syntax::is_program;
use crate::report::program::ProgramAnalysis;
use crate::report::{Focus, Refusal, Request, explain, views};

/// The most values in a list, and the most subexpressions in a table. A figure is read on paper.
const LISTED_VALUES: usize = 7;
const LISTED_SUBEXPRESSIONS: usize = 200;

/// The same for the rows of an iteration.
const LISTED_ROWS: usize = 2000;

/// What to export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The picture of the subexpression in focus, as SVG. For a program it is that of each variable
    /// at one point: the focus's index less one, or the usual point for 0.
    Picture,
    /// The table of subexpressions, as LaTeX.
    Subexpressions,
    /// The operator tables, as LaTeX.
    Tables,
    /// The calculation of Figure 3 for the subexpression in focus, as LaTeX. For a program it is that of the
    /// command or condition at one point, which is chosen as for [`Format::Picture`].
    Calculation,
    /// The same for Figure 5. A program has only this form.
    Constructive,
    /// A program with its invariants and verdicts, as LaTeX.
    Program,
    /// A Coq file that proves a finite domain's tables, and an expression's result or a program's invariants
    /// and proved assertions.
    Proof,
    /// The text as it was read, in one plain notation. It reads back to the same result.
    Plain,
    /// A program's control-flow graph with its invariants, as SVG.
    Graph,
    /// The same for Graphviz.
    Dot,
    /// Its concrete and its abstract equations, as LaTeX.
    Equations,
    /// Its iteration table, as LaTeX.
    Iteration,
    /// Two of its variables together, as SVG, at the point that is chosen as for [`Format::Picture`].
    Plot,
}

impl Format {
    /// Each format with its name on the command line.
    pub const ALL: &[(&str, Format)] = &[
        ("svg", Format::Picture),
        ("subexpressions", Format::Subexpressions),
        ("tables", Format::Tables),
        ("calculation", Format::Calculation),
        ("constructive", Format::Constructive),
        ("program", Format::Program),
        ("proof", Format::Proof),
        ("plain", Format::Plain),
        ("graph", Format::Graph),
        ("dot", Format::Dot),
        ("equations", Format::Equations),
        ("iteration", Format::Iteration),
        ("plot", Format::Plot),
    ];

    /// The format with this name.
    pub fn named(name: &str) -> Option<Format> {
        Format::ALL.iter().find(|(known, _)| *known == name).map(|(_, format)| *format)
    }
}

/// A whole file. A LaTeX one compiles with `pdflatex` as it is, and marks the part to copy.
///
/// # Errors
/// As for [`analyze`], or if the example has no such figure.
pub fn export(request: &Request, format: Format) -> Result<String, Refusal> {
    export_selected(request, format, &Selection::default())
}

/// The same, with a program's graph, table and plot as they are for a selection.
///
/// # Errors
/// As for [`export`].
pub fn export_selected(request: &Request, format: Format, selection: &Selection) -> Result<String, Refusal> {
    let mut request = request.clone();
    request.values = LISTED_VALUES;
    request.witnesses = false;
    request.first_row = 0;
    request.rows = LISTED_SUBEXPRESSIONS;
    let focus = request.focus.get_or_insert_with(Focus::default).index;
    let analysis = || {
        if !is_program(&request.source) {
            return Err(Refusal::because("This needs a program, and the text is an expression."));
        }
        ProgramAnalysis::new(&request)
    };
    Ok(match format {
        Format::Picture if is_program(&request.source) => {
            let selection = Selection { point: focus.checked_sub(1), ..Selection::default() };
            svg::point(&analysis()?.scene(&selection))
        }
        Format::Picture => analyze(&request)?.picture.as_ref().map(svg::picture).unwrap_or_default(),
        Format::Subexpressions => latex::subexpressions(&analyze(&request)?),
        Format::Tables => latex::tables(&views::tables(&request)?),
        Format::Calculation | Format::Constructive if is_program(&request.source) => {
            latex::calculation(&explain::calculation(&request, focus.checked_sub(1), &[])?)
        }
        Format::Calculation | Format::Constructive => {
            let constructive = format == Format::Constructive;
            latex::calculation(&views::calculation(&request, constructive)?)
        }
        Format::Program => latex::program(&analysis()?.report(request.values), &request.source),
        Format::Graph => {
            svg::flowchart(&analysis()?.flowchart(selection.step.filter(|_| selection.run.is_none())))
        }
        Format::Dot => dot::graph(&analysis()?.graph()),
        Format::Equations => flow::equations(&analysis()?.equations(None)),
        Format::Iteration => {
            flow::iteration(&analysis()?.iteration(Some(0), selection.beside.as_deref(), LISTED_ROWS)?)
        }
        Format::Plot => {
            let selection =
                Selection { point: selection.point.or(focus.checked_sub(1)), ..selection.clone() };
            svg::plot(&analysis()?.scene(&selection)).ok_or_else(|| {
                Refusal::because("A plot needs two variables that are in scope at this point.")
            })?
        }
        Format::Proof => proof::proof(&request)?,
        Format::Plain => plain(&request)?,
    })
}
