//! A set of concrete values, each a button that asks for its witness.

use alphagamma_core::report::{Concrete, Picture, Row};
use yew::prelude::*;

use super::{Send, show};
use crate::widgets::text::{code, math};

/// `= {…}` for the whole set, and `⊇ {…}` for a sample.
pub fn set(row: &Row, picture: &Picture, send: &Send) -> Html {
    let Concrete { values, gaps, enumerated, .. } = &row.concrete;
    let selected =
        picture.line.selected.as_ref().filter(|_| picture.row.index == row.index).map(|mark| &mark.label);
    let button = |value: &String| {
        let pressed = selected == Some(value);
        let onclick =
            show(send, &[("row", &row.index.to_string()), ("value", if pressed { "" } else { value })]);
        html! { <button class="value" aria-pressed={pressed.to_string()} {onclick}>{ math(value) }</button> }
    };
    let mut members: Vec<Html> = values.iter().map(button).collect();
    gaps.iter().rev().for_each(|&gap| members.insert(gap, "…".into()));
    let last = members.len().saturating_sub(1);
    let member = |(at, member): (usize, Html)| {
        html! { <><span class="member">{ if at == 0 { "{" } else { "" } }{ member }{ if at == last { "}" } else { "," } }</span>{ " " }</> }
    };
    let (relation, title) = if *enumerated { ("= ", "exactly these") } else { ("⊇ ", "at least these") };
    html! {
        <span class="set concrete">
            <span class="relation" {title}>{ relation }</span>
            { if values.is_empty() { "∅".into() } else { members.into_iter().enumerate().map(member).collect::<Html>() } }
        </span>
    }
}

/// The run behind the selected value.
pub fn witness(picture: &Picture) -> Option<Html> {
    let (value, run) = (math(&picture.line.selected.as_ref()?.label), picture.witness.as_ref()?);
    Some(html! {
        <>
            <strong class="concrete">{ value }</strong>
            if run.env.is_empty() && run.draws.is_empty() {
                { " needs no input." }
            } else {
                { " occurs when " }{ code(&run.describe()) }
            }
        </>
    })
}
