//! The Galois connection: pick something on one side, and see the round trip.

use alphagamma_core::views::{Choice, Connection, Lesson};
use yew::prelude::*;

use super::ViewContext;
use super::formula::formula;
use crate::common::protocol::PageUpdate;
use crate::common::selection::{self, FORMS, form_name};
use crate::widgets::hasse::hasse;
use crate::widgets::text::math;

pub fn view(data: &Connection, context: &ViewContext) -> Html {
    let choice = selection::in_connection(context.shown);
    let forms = FORMS
        .iter()
        .zip(["Classical", "Kleisli", "Constructive"])
        .map(|(form, label)| (form_name(*form).into(), label.into()));
    let picked = context.update_page.reform(|name: String| PageUpdate::show(&[("element", &name)]));
    let line = || -Choice::LINE..=Choice::LINE;
    let integer = |n: i32| {
        let onclick = context.show(&[("integers", &toggled(choice.integers.as_chunks::<1>().0, [n]))]);
        spot(
            math(&n.to_string()),
            true,
            choice.integers.contains(&n),
            data.values.covered.contains(&n),
            onclick,
        )
    };
    let member = |n: i32| html! { <span class={classes!("spot", data.element.covered.contains(&n).then_some("covered"))}><span>{ math(&n.to_string()) }</span></span> };
    html! {
        <div class="connection">
            <div class="toolbar">
                { context.switch("Form", "form", form_name(choice.form), forms) }
                <p class="caption"><span class="concrete">{ "●" }</span>{ " is picked, and a shaded box is in γ." }</p>
            </div>
            <section>
                <h2>{ "Pick integers" }</h2>
                <div class="strip">{ for line().map(integer) }</div>
                { lesson(&data.values) }
            </section>
            <section>
                <h2>{ "Pick an element" }</h2>
                <div>
                    { hasse(&data.lattice, &["computed"], "The lattice".into(), Some(&picked)) }
                    <div class="strip" role="img" aria-label="The integers that the element stands for">{ for line().map(member) }</div>
                </div>
                { lesson(&data.element) }
            </section>
            <section>
                <h2>{ "Pick environments" }</h2>
                { grid(&choice, &data.environments, context) }
                { lesson(&data.environments) }
            </section>
        </div>
    }
}

/// A list with one entry added or removed, as a link holds it. It is never empty text, which would mean "not set".
fn toggled<const N: usize>(list: &[[i32; N]], entry: [i32; N]) -> String {
    let added = (!list.contains(&entry)).then_some(&entry);
    list.iter()
        .filter(|other| **other != entry)
        .chain(added)
        .flatten()
        .map(|n| format!("{n},"))
        .collect::<String>()
        + ","
}

fn spot(label: String, labelled: bool, picked: bool, covered: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class={classes!("spot", covered.then_some("covered"))} aria-pressed={picked.to_string()} {onclick}
            aria-label={format!("{label}{}", if covered { ", in γ" } else { "" })}>
            if labelled {
                <span>{ label }</span>
            }
        </button>
    }
}

fn grid(choice: &Choice, lesson: &Lesson<[i32; 2]>, context: &ViewContext) -> Html {
    let side = || -Choice::GRID..=Choice::GRID;
    let number = |n: i32| html! { <span class="caption">{ math(&n.to_string()) }</span> };
    let point = |x: i32, y: i32| {
        let onclick = context.show(&[("points", &toggled(&choice.points, [x, y]))]);
        spot(
            format!("x = {x}, y = {y}"),
            false,
            choice.points.contains(&[x, y]),
            lesson.covered.contains(&[x, y]),
            onclick,
        )
    };
    let row = |y: i32| html! { <>{ number(y) }{ for side().map(|x| point(x, y)) }</> };
    html! {
        <div class="plane">
            <i class="y">{ "y" }</i>
            { for side().rev().map(row) }
            <span />{ for side().map(number) }
            <i class="x">{ "x" }</i>
        </div>
    }
}

fn lesson<T>(lesson: &Lesson<T>) -> Html {
    let line =
        |(left, right): &(String, String)| html! { <p>{ formula(&math(left)) }{ " = " }{ math(right) }</p> };
    html! {
        <div class="equations" aria-live="polite">
            { for lesson.lines.iter().map(line) }
            <p class="law">
                <strong>{ &lesson.law.0 }{ ": " }</strong>{ formula(&lesson.law.1) }
                <span class="caption">{ if lesson.holds { " ✓ holds here" } else { " ✗ fails here" } }</span>
            </p>
        </div>
    }
}
