//! A text as it was read, with the request's own domain and options written into it.

use crate::language::syntax::{self, Example};
use crate::report::{Locator, Refusal, Request, registry};

/// The same as [`export`](super::export) with [`Format::Plain`](super::Format::Plain). A program that calls
/// only this one links none of the other formats.
///
/// # Errors
/// A [`Refusal`], if the text can't be read.
pub fn plain(request: &Request) -> Result<String, Refusal> {
    let source = &request.source;
    let refuse = |errors: Vec<_>| Refusal::at(request, &errors);
    let adopt = |example: &mut Example| {
        example.options.precise |= request.precise;
        if let Some(name) = &request.domain {
            example.domain = Some((registry::canonical(name), 0..0));
        }
    };
    if syntax::is_program(source) {
        let mut program = syntax::parse_program(source).map_err(refuse)?;
        let mut locator = Locator::new(source);
        adopt(&mut program.example);
        Ok(program.plain(source, |byte| locator.line(byte)))
    } else {
        let mut example = syntax::parse(source).map_err(refuse)?;
        adopt(&mut example);
        Ok(example.plain(source))
    }
}
