//! Figures for lecture notes, as SVG and LaTeX, and proofs for Coq. Users' text stays text in each.

mod latex;
mod plain;
mod proof;
mod svg;
mod tex;
mod text;

pub use self::plain::plain;
use crate::figure::Selection;
use crate::figure::analyze;
use crate::language::syntax::is_program;
use crate::report::program::{self, ProgramAnalysis};
use crate::report::{Focus, Refusal, Request, explain, views};

/// The most values in a list, and the most subexpressions in a table. A figure is read on paper.
const LISTED_VALUES: usize = 7;
const LISTED_SUBEXPRESSIONS: usize = 200;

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
    let mut request = request.clone();
    request.values = LISTED_VALUES;
    request.witnesses = false;
    request.first_row = 0;
    request.rows = LISTED_SUBEXPRESSIONS;
    let focus = request.focus.get_or_insert_with(Focus::default).index;
    Ok(match format {
        Format::Picture if is_program(&request.source) => {
            let selection = Selection { point: focus.checked_sub(1), ..Selection::default() };
            svg::point(&ProgramAnalysis::new(&request)?.scene(&selection))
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
        Format::Program if !is_program(&request.source) => {
            return Err(Refusal::because("This needs a program, and the text is an expression."));
        }
        Format::Program => latex::program(&program::analyze(&request)?, &request.source),
        Format::Proof => proof::proof(&request)?,
        Format::Plain => plain(&request)?,
    })
}
