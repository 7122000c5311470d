//! The `alphagamma` command.

mod diagnostics;
mod expression;
mod input;
mod operators;
mod program;
mod table;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use alphagamma_core::export::{Format, export};
use alphagamma_core::syntax::is_program;
use alphagamma_core::{Refusal, Request, analyze, domain, views};
use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand};
use serde::Serialize;

use diagnostics::Source;

/// Abstract interpretation beside concrete runs.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 analysed, 1 the input is refused, 2 wrong usage.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show an expression's values beside its abstract result, or a program's invariants and verdicts
    Analyze {
        #[command(flatten)]
        common: Common,
        /// The most subexpressions to list
        #[arg(long, value_name = "N", default_value_t = Request::default().rows)]
        rows: usize,
    },
    /// Show the operator tables of a finite domain, and judge the claims about them
    Tables {
        #[command(flatten)]
        common: Common,
    },
    /// Print a figure for lecture notes, as SVG or as a LaTeX document, or the text as it was read
    Export {
        /// `svg` is the picture, `plain` is the text as it was read, `proof` is as `prove`, and
        /// the others are LaTeX
        #[arg(value_parser = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.0)))]
        format: String,
        #[command(flatten)]
        common: Common,
        /// The subexpression to picture or calculate, counted from 0 down the table; for a program, a point plus one
        #[arg(long, value_name = "N", default_value_t = 0)]
        row: usize,
    },
    /// Write a Coq file that proves a finite domain's tables and an expression's result
    Prove {
        #[command(flatten)]
        common: Common,
        /// Write to this file, such as proof.v, in place of standard output
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
struct Common {
    /// The example to read, or - for standard input
    file: PathBuf,
    /// Use this domain in place of the file's own
    #[arg(long, value_name = "NAME", value_parser = known_domain)]
    domain: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Use the strongest iteration settings
    #[arg(long)]
    precise: bool,
}

fn known_domain(name: &str) -> Result<String, String> {
    // Only the file can tell whether it has an own domain.
    if name.split('*').any(|part| part.trim() == domain::OWN) {
        Ok(name.into())
    } else {
        domain::by_name(name).map(|_| name.into())
    }
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let (Command::Analyze { common, .. }
    | Command::Tables { common }
    | Command::Export { common, .. }
    | Command::Prove { common, .. }) = &command;
    let mut source = Source { name: input::name(&common.file), text: String::new() };
    let outcome = input::read(&common.file).map_err(Refusal::because).and_then(|text| {
        source.text = text;
        let mut request = Request::new(&source.text);
        (request.domain, request.precise) = (common.domain.clone(), common.precise);
        run(&command, request, &source)
    });
    match outcome {
        Ok(output) => print(&output, ExitCode::SUCCESS),
        Err(refusal) => {
            source.refuse(&refusal.errors);
            print(&if common.json { json(&refusal) } else { String::new() }, ExitCode::FAILURE)
        }
    }
}

/// What goes to standard output.
fn run(command: &Command, mut request: Request, source: &Source) -> Result<String, Refusal> {
    match command {
        Command::Analyze { common, .. } if is_program(&request.source) => {
            let report = alphagamma_core::program::analyze(&request)?;
            source.warn(&report.warnings);
            Ok(if common.json { json(&report) } else { program::render(&report, &request.source) })
        }
        Command::Analyze { common, rows } => {
            request.rows = *rows;
            if !common.json {
                request.values = expression::VALUES;
            }
            let report = analyze(&request)?;
            source.warn(&report.warnings);
            Ok(if common.json { json(&report) } else { expression::render(&report) })
        }
        Command::Export { format, row, .. } => {
            request.focus.get_or_insert_default().index = *row;
            export(&request, Format::named(format).expect("clap checks the name"))
        }
        Command::Prove { output: None, .. } => export(&request, Format::Proof),
        Command::Prove { output: Some(file), .. } => {
            std::fs::write(file, export(&request, Format::Proof)?)
                .map_err(|error| Refusal::because(format!("can't write {}: {error}", file.display())))?;
            Ok(String::new())
        }
        Command::Tables { common } => {
            let tables = views::tables(&request)?;
            Ok(if common.json { json(&tables) } else { operators::render(&tables) })
        }
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a report has only string keys") + "\n"
}

/// A reader that stops early, such as `head`, is no error.
fn print(output: &str, status: ExitCode) -> ExitCode {
    match std::io::stdout().write_all(output.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            eprintln!("error: can't write the result: {error}");
            ExitCode::FAILURE
        }
        _ => status,
    }
}
