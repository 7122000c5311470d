//! The best result that the domain allows, and why `eval♯` does or doesn't reach it.

use alphagamma_core::report::{Best, Occurrence, Precision};
use yew::prelude::*;

use super::{Send, show};
use crate::widgets::text::{code, math, prose};

/// The best result, or its two bounds.
pub fn bounds([lower, upper]: &[String; 2]) -> Html {
    let element = |name: &String| html! { <span class="element best">{ math(name) }</span> };
    html! {
        <>
            if lower != upper {
                { element(lower) }<span class="caption">{ " to " }</span>
            }
            { element(upper) }
        </>
    }
}

/// A few words on how a result compares with the best.
pub fn verdict(verdict: Precision, best: &[String; 2]) -> Html {
    match verdict {
        Precision::Optimal => "is optimal".into(),
        Precision::Unsound => html! { <>{ "is unsound: the best is " }{ bounds(best) }</> },
        Precision::Imprecise => html! { <>{ "is imprecise: the best is " }{ bounds(best) }</> },
        _ => html! { <>{ "is undecided: the best is " }{ bounds(best) }</> },
    }
}

pub fn details(best: &Best, send: &Send) -> Html {
    let occurrence = |each: &Occurrence| {
        html! {
            <li>
                <span class="concrete">{ math(&each.value) }</span>{ " from " }{ code(&each.witness.describe()) }
                if let Some(infinity) = &each.diverges {
                    { format!(", and from there the values go on to {}", math(infinity)) }
                }
            </li>
        }
    };
    html! {
        <details class="optimality">
            <summary>{ "For what the analysis knows, this result " }{ verdict(best.verdict, &[best.lower.clone(), best.upper.clone()]) }</summary>
            <p>
                { prose(&best.reason) }
                if let Some(loss) = best.loss {
                    <button class="quiet" onclick={show(send, &[("row", &loss.to_string()), ("view", "calculation"), ("step", "")])}>
                        { "Show the step" }
                    </button>
                }
            </p>
            if !best.witnesses.is_empty() {
                <p class="caption">{ "The abstract inputs allow these runs, so every sound result must cover them:" }</p>
                <ul>{ for best.witnesses.iter().map(occurrence) }</ul>
            }
        </details>
    }
}
