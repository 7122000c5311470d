//! What the worker keeps from one job to the next. The core has no global state, so it is kept here.

use std::cell::RefCell;
use std::rc::Rc;

use alphagamma_core::program::ProgramAnalysis;
use alphagamma_core::{Memory, Refusal, Request};

struct AnalyzedProgram {
    source: String,
    analysis: Rc<ProgramAnalysis>,
}

thread_local! {
    static OWN_DOMAIN: Memory = Memory::default();
    static LATEST_PROGRAM: RefCell<Option<AnalyzedProgram>> = RefCell::default();
}

/// The request, with the tables of the latest own domain. An edit to the expression then reuses them.
pub fn with_memory(request: &Request) -> Request {
    let mut request = request.clone();
    request.memory = OWN_DOMAIN.with(Memory::clone);
    request
}

/// Stepping and selecting ask about one program again and again, so the latest analysis is kept.
pub fn program_analysis(request: &Request) -> Result<Rc<ProgramAnalysis>, Refusal> {
    LATEST_PROGRAM.with_borrow_mut(|latest| {
        if let Some(latest) = latest
            && latest.source == request.source
        {
            return Ok(latest.analysis.clone());
        }
        let analysis = Rc::new(ProgramAnalysis::new(&with_memory(request))?);
        *latest = Some(AnalyzedProgram { source: request.source.clone(), analysis: analysis.clone() });
        Ok(analysis)
    })
}
