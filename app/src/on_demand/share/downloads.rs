//! The files that the Share panel offers.

use alphagamma_core::syntax::is_program;

pub struct Download {
    pub label: &'static str,
    /// The name of the core's export.
    pub format: &'static str,
    /// `save.ts` goes by its extension, and makes a PNG from the SVG.
    pub file: &'static str,
    about: Subject,
}

/// The texts that a download is offered for.
#[derive(PartialEq)]
enum Subject {
    Expression,
    Program,
    Either,
}

const DOWNLOADS: &[Download] = &[
    Download { label: "Picture (SVG)", format: "svg", file: "picture.svg", about: Subject::Either },
    Download { label: "Picture (PNG)", format: "svg", file: "picture.png", about: Subject::Either },
    Download {
        label: "Subexpressions (LaTeX)",
        format: "subexpressions",
        file: "subexpressions.tex",
        about: Subject::Expression,
    },
    Download {
        label: "Operator tables (LaTeX)",
        format: "tables",
        file: "tables.tex",
        about: Subject::Either,
    },
    Download {
        label: "Calculation (LaTeX)",
        format: "calculation",
        file: "calculation.tex",
        about: Subject::Either,
    },
    Download { label: "Program (LaTeX)", format: "program", file: "program.tex", about: Subject::Program },
    Download { label: "Plot (SVG)", format: "plot", file: "plot.svg", about: Subject::Program },
    Download { label: "Graph (SVG)", format: "graph", file: "graph.svg", about: Subject::Program },
    Download { label: "Graph (Graphviz)", format: "dot", file: "graph.dot", about: Subject::Program },
    Download {
        label: "Equations (LaTeX)",
        format: "equations",
        file: "equations.tex",
        about: Subject::Program,
    },
    Download {
        label: "Iteration (LaTeX)",
        format: "iteration",
        file: "iteration.tex",
        about: Subject::Program,
    },
    Download { label: "Download proof (Coq)", format: "proof", file: "proof.v", about: Subject::Either },
];

pub fn downloads_for(source: &str) -> impl Iterator<Item = &'static Download> + use<> {
    let subject = if is_program(source) { Subject::Program } else { Subject::Expression };
    DOWNLOADS.iter().filter(move |download| download.about == subject || download.about == Subject::Either)
}
