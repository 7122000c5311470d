//! "Predict, then reveal": a question about the result, and a response to a guess.

use serde::{Deserialize, Serialize};

use crate::language::syntax::{is_program, parse_program, quoted};
use crate::report::program::{self, Verdict};
use crate::report::{Prepared, Refusal, Request};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Environments, Lattice, Poset};
use crate::theory::interpreter::eval_sharp;

/// A question, and the response if there is a guess.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Prediction {
    /// What to predict.
    pub question: String,
    /// The possible answers, if they are few. Otherwise the guess is typed.
    pub choices: Vec<String>,
    /// What to say of the guess.
    pub response: Option<String>,
    /// Whether the guess could be read, so that the result may be revealed.
    pub answered: bool,
}

/// Asks for `eval♯` of the whole expression, or for a program's first verdict.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn prediction(request: &Request, guess: Option<&str>) -> Result<Prediction, Refusal> {
    if is_program(&request.source) {
        return of_program(request, guess);
    }
    let prepared = Prepared::new(request)?;
    let (example, name, domain) = (&prepared.example, &prepared.name, prepared.interpreted());
    let rho = Environments::of(&domain).alpha(&example.givens);
    let result = eval_sharp(&domain.with_budget(Default::default()), &example.expr, &rho)
        .swap_remove(example.expr.root());
    Ok(of_element(&domain, &result, format!("What will the analysis find, in the `{name}` domain?"), guess))
}

/// Asks for the first verdict, or else for the first variable at the exit.
fn of_program(request: &Request, guess: Option<&str>) -> Result<Prediction, Refusal> {
    let report = program::analyze(request)?;
    if let Some(check) = report.asserts.first().or(report.divisions.first()) {
        let verdict = check.verdict.name();
        let response = |guess| {
            if guess == verdict {
                format!("Right: it is {verdict}.")
            } else {
                format!("You predicted {}, and it is {verdict}.", quoted(guess))
            }
        };
        return Ok(Prediction {
            question: format!("What will the `{}` analysis say of line {}?", report.domain, check.line),
            choices: [Verdict::Proved, Verdict::Violated, Verdict::Unknown]
                .map(|verdict| verdict.name().into())
                .to_vec(),
            response: guess.map(response),
            answered: guess.is_some(),
        });
    }
    let domain = Prepared::header(request)?.domain;
    let program = parse_program(&request.source).map_err(|errors| Refusal::at(request, &errors))?;
    let name = program.example.variables[..program.named]
        .first()
        .ok_or_else(|| Refusal::because("This program has nothing to predict."))?;
    let result = report.exit.result.and_then(|values| domain.named(&values[name])).unwrap_or(domain.bottom());
    Ok(of_element(
        &domain,
        &result,
        format!("What will the `{}` analysis find for {} at the exit?", report.domain, quoted(name)),
        guess,
    ))
}

fn of_element(domain: &AnyDomain, result: &AnyElem, question: String, guess: Option<&str>) -> Prediction {
    let guessed = guess.and_then(|guess| domain.named(guess));
    let response = guess.map(|guess| match &guessed {
        None => format!(
            "{} is not an element of this domain. Type one such as `{}` or `top`.",
            quoted(guess),
            domain.show(&domain.eta(&1.into()))
        ),
        Some(guess) => {
            let how = match (domain.leq(guess, result), domain.leq(result, guess)) {
                (true, true) => return format!("Right: the analysis finds {}.", domain.show(result)),
                (true, false) => "less precise",
                (false, true) => "more precise",
                (false, false) => "neither more nor less precise",
            };
            format!(
                "You predicted {}. The analysis finds {}, which is {how}.",
                domain.show(guess),
                domain.show(result)
            )
        }
    });
    let choices = domain.elements().filter(|all| all.len() <= 12).unwrap_or_default();
    Prediction {
        question,
        choices: choices.iter().map(|a| domain.show(a)).collect(),
        response,
        answered: guessed.is_some(),
    }
}
