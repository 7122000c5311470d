//! "Predict, then reveal": a question about the result, and a response to a guess.

use serde::{Deserialize, Serialize};

use crate::domain::Domain;
use crate::galois::{Classical, Constructive, Environments, Poset};
use crate::interpreter::eval_sharp;
use crate::report::{Prepared, Refusal, Request};
use crate::syntax::quoted;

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

/// Asks for `eval♯` of the whole expression.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn prediction(request: &Request, guess: Option<&str>) -> Result<Prediction, Refusal> {
    let Prepared { example, name, domain, .. } = Prepared::new(request)?;
    let rho = Environments::of(&domain).alpha(&example.givens);
    let result = eval_sharp(&domain.with_budget(Default::default()), &example.expr, &rho)
        .swap_remove(example.expr.root());
    let guessed = guess.and_then(|guess| domain.named(guess));
    let response = guess.map(|guess| match &guessed {
        None => format!(
            "{} is not an element of this domain. Type one such as `{}` or `top`.",
            quoted(guess),
            domain.show(&domain.eta(&1.into()))
        ),
        Some(guess) => {
            let how = match (domain.leq(guess, &result), domain.leq(&result, guess)) {
                (true, true) => return format!("Right: the analysis finds {}.", domain.show(&result)),
                (true, false) => "less precise",
                (false, true) => "more precise",
                (false, false) => "neither more nor less precise",
            };
            format!(
                "You predicted {}. The analysis finds {}, which is {how}.",
                domain.show(guess),
                domain.show(&result)
            )
        }
    });
    let choices = domain.elements().filter(|all| all.len() <= 12).unwrap_or_default();
    Ok(Prediction {
        question: format!("What will the analysis find, in the `{name}` domain?"),
        choices: choices.iter().map(|a| domain.show(a)).collect(),
        response,
        answered: guessed.is_some(),
    })
}
