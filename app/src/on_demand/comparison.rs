//! One subexpression in every domain.

use alphagamma_core::syntax::set_domain;
use alphagamma_core::views::{Comparison, Contender};
use yew::prelude::*;

use super::ViewContext;
use crate::widgets::number_line::{Layers, number_line};
use crate::widgets::precision;
use crate::widgets::text::{code, computed_element};

pub fn view(data: &Comparison, context: &ViewContext) -> Html {
    let row = |each: &Contender| {
        let (name, current) = (each.domain.clone(), each.domain == data.current);
        let onclick = context.write(move |source| set_domain(source, &name).apply(source));
        html! {
            <li>
                <p><button aria-pressed={current.to_string()} {onclick}>{ code(&each.domain) }</button></p>
                <p>
                    { computed_element(&each.result) }
                    <span class="caption">{ " " }{ precision::verdict(each.verdict, &each.best) }</span>
                </p>
                { number_line(&each.line, Layers::ValuesAndRegion, format!("The values, in the region of {}", each.result), &Callback::noop()) }
            </li>
        }
    };
    html! {
        <div class="comparison">
            <p>{ "The values of " }{ code(&data.text) }{ " under each domain’s result. Select a domain to use it." }</p>
            <ul>{ for data.contenders.iter().map(row) }</ul>
        </div>
    }
}
