//! The `alphagamma` command: reads a file, asks the core, and prints the answer.

mod arguments;
mod diagnostics;
mod expression;
mod html;
mod input;
mod operators;
mod program;
mod table;

use std::io::Write;
use std::process::ExitCode;

use alphagamma_core::export::{Format, export};
use alphagamma_core::syntax::is_program;
use alphagamma_core::{Refusal, Request, analyze, views};
use clap::Parser;
use serde::Serialize;

use arguments::{Cli, Command, HTML};
use diagnostics::Source;

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let common = command.common();
    let mut source = Source { name: input::name(&common.file), text: String::new() };
    let outcome = match input::read(&common.file) {
        Ok(text) => {
            source.text = text;
            run(&command, &source)
        }
        Err(message) => Err(Refusal::because(message)),
    };
    match outcome {
        Ok(output) => print(&output, ExitCode::SUCCESS),
        Err(refusal) => {
            source.print_errors(&refusal.errors);
            let output = if common.json { json(&refusal) } else { String::new() };
            print(&output, ExitCode::FAILURE)
        }
    }
}

/// What goes to standard output.
fn run(command: &Command, source: &Source) -> Result<String, Refusal> {
    let common = command.common();
    let mut request = Request::new(&source.text);
    request.domain = common.domain.clone();
    request.precise = common.precise;
    match command {
        Command::Analyze { .. } if is_program(&request.source) => {
            let report = alphagamma_core::program::analyze(&request)?;
            source.print_warnings(&report.warnings);
            Ok(if common.json { json(&report) } else { program::render(&report, &request.source) })
        }
        Command::Analyze { rows, .. } => {
            request.rows = *rows;
            if !common.json {
                request.values = expression::VALUES_LISTED;
            }
            let report = analyze(&request)?;
            source.print_warnings(&report.warnings);
            Ok(if common.json { json(&report) } else { expression::render(&report) })
        }
        Command::Export { format, row, element, .. } if format == HTML => {
            html::element(&request, *row, element)
        }
        Command::Export { element, .. } if element.predict || element.state.is_some() => {
            Err(Refusal::because("`--state` and `--predict` are for `export html` alone."))
        }
        Command::Export { format, row, .. } => {
            request.focus.get_or_insert_default().index = *row;
            export(&request, Format::named(format).expect("clap checks the name"))
        }
        Command::Prove { output: None, .. } => prove(&request),
        Command::Prove { output: Some(file), .. } => {
            std::fs::write(file, prove(&request)?)
                .map_err(|error| Refusal::because(format!("can't write {}: {error}", file.display())))?;
            Ok(String::new())
        }
        Command::Tables { .. } => {
            let tables = views::tables(&request)?;
            Ok(if common.json { json(&tables) } else { operators::render(&tables) })
        }
    }
}

/// A file that leaves out the program says so in its first line, which nobody may read.
fn prove(request: &Request) -> Result<String, Refusal> {
    let file = export(request, Format::Proof)?;
    let first_comment = file.lines().next().and_then(|line| line.strip_prefix("(* ")?.strip_suffix(" *)"));
    if let Some(what_it_lacks) = first_comment {
        eprintln!("warning: {what_it_lacks}");
    }
    Ok(file)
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
