//! How an abstract result compares with the values seen, and with the best result.

use alphagamma_core::report::Precision;
use yew::prelude::*;

use super::text::{caption, math};

/// The symbol between α of the values and the result. `covered` is whether the result lies above it.
pub fn order_symbol(alpha: &str, result: &str, covered: bool) -> &'static str {
    if alpha == result {
        "="
    } else if covered {
        "⊏"
    } else {
        "⋢"
    }
}

/// The best result, or its two bounds.
pub fn best_bounds([lower, upper]: &[String; 2]) -> Html {
    let element = |name: &String| html! { <span class="element best">{ math(name) }</span> };
    html! {
        <>
            if lower != upper {
                { element(lower) }{ caption(" to ") }
            }
            { element(upper) }
        </>
    }
}

/// A few words on how a result compares with the best.
pub fn verdict(precision: Precision, best: &[String; 2]) -> Html {
    let words = match precision {
        Precision::Optimal => return "is optimal".into(),
        Precision::Unsound => "is unsound: the best is ",
        Precision::Imprecise => "is imprecise: the best is ",
        _ => "is undecided: the best is ",
    };
    html! { <>{ words }{ best_bounds(best) }</> }
}
