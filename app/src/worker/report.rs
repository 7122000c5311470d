//! The jobs that analyse a whole text, for the first screen and for the JavaScript API.

use alphagamma_core::syntax::is_program;
use alphagamma_core::{Refusal, Report, Request, analyze, program};
use serde::Serialize;

use super::memory::{program_analysis, with_memory};
use crate::common::protocol::Answer;

/// Answers an expression, and passes a program on. So the first download needs no analyzer of programs.
pub fn answer_expression(request: &Request) -> Result<Answer, Refusal> {
    if is_program(&request.source) {
        return Ok(Answer { needs_views: true, ..Answer::default() });
    }
    analyze(&with_memory(request)).map(Answer::of_expression)
}

/// Answers any text.
pub fn answer(request: &Request) -> Result<Answer, Refusal> {
    if !is_program(&request.source) {
        return analyze(request).map(Answer::of_expression);
    }
    let analysis = program_analysis(request)?;
    let options = &analysis.program().example.options;
    Ok(Answer {
        warnings: analysis.reading_warnings(),
        domain: analysis.domain_name().into(),
        samples: options.samples,
        seed: options.seed,
        ..Answer::default()
    })
}

/// `Report` in `api-types.d.ts`.
#[derive(Serialize)]
#[serde(untagged)]
pub enum FullReport {
    Expression(Box<Report>),
    Program(Box<program::Report>),
}

/// The JavaScript API's `analyze`.
pub fn full_report(request: &Request) -> Result<FullReport, Refusal> {
    if is_program(&request.source) {
        Ok(FullReport::Program(Box::new(program::analyze(request)?)))
    } else {
        Ok(FullReport::Expression(Box::new(analyze(&with_memory(request))?)))
    }
}
