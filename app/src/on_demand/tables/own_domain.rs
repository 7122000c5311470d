//! An own domain's elements, and the lesson when they are no Galois connection.

use alphagamma_core::syntax::add_definitions;
use alphagamma_core::views::{Grid, Missing};
use yew::prelude::*;

use crate::on_demand::ViewContext;
use crate::widgets::hasse::hasse;
use crate::widgets::text::{code, math, prose};

/// The gaps that are spelt out.
const GAPS: usize = 4;

pub fn gaps(data: &Grid, context: &ViewContext) -> Html {
    let gap = |gap: &Missing| {
        let minimal = gap.minimal.join("` and `");
        html! { <p class="gap">{ prose(&format!("The set {} lies in `{minimal}`, and in nothing smaller. So it has no best abstraction.", gap.set)) }</p> }
    };
    let lines: Vec<String> = data.missing.iter().map(|gap| gap.definition.clone()).collect();
    let add = context.write(move |source| {
        add_definitions(source, &lines.iter().map(String::as_str).collect::<Vec<_>>()).apply(source)
    });
    html! {
        <>
            <p class="gap"><strong>{ "This is not a Galois connection." }</strong></p>
            { for data.missing.iter().take(GAPS).map(gap) }
            <p class="gap">{ "α has to choose one least element for every set. It can do so exactly when the elements are closed under intersection." }</p>
            if data.completable {
                <p class="gap"><button onclick={add}>{ "Add the missing elements" }</button></p>
            }
        </>
    }
}

pub fn elements(data: &Grid) -> Html {
    let Some(lattice) = &data.lattice else { return Html::default() };
    let row = |[name, set, images]: &[String; 3]| {
        html! { <tr><th scope="row">{ code(name) }</th><td class="abstract">{ math(set) }</td>if data.missing.is_empty() { <td class="concrete">{ math(images) }</td> }</tr> }
    };
    html! {
        <div class="own beside">
            <div class="scroll" tabindex="0" role="group" aria-label="Your lattice">{ hasse(lattice, &["computed"; 64], "Your elements, ordered by inclusion".into(), None) }</div>
            <div class="scroll" tabindex="0" role="group" aria-label="Your elements">
                <table>
                    <thead>
                        <tr>
                            <th scope="col">{ "element" }</th><th scope="col">{ "γ" }</th>
                            if data.missing.is_empty() {
                                <th scope="col">{ "is η of, for example" }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>{ for data.definitions.iter().map(row) }</tbody>
                </table>
            </div>
        </div>
    }
}
