//! Draws a number line. Positions are percentages, so the type keeps its size at any width.

use alphagamma_core::report::{Band, Mark, NumberLine};
use yew::prelude::*;

use super::text::{math, percent};

/// An endless band stops this far from the edge, and ends in an arrowhead.
const TIP: u32 = 25;

/// The values, over the region if it is wanted. `picked` hears of a click on a value.
pub fn number_line(line: &NumberLine, with_region: bool, label: String, picked: &Callback<String>) -> Html {
    let tick = |tick: &Mark| {
        let (x, length) = (percent(tick.at), if tick.label.is_empty() { "38" } else { "42" });
        html! {
            <>
                <line class="tick" x1={x.clone()} x2={x.clone()} y1="32" y2={length} />
                if !tick.label.is_empty() {
                    <text {x} y="67">{ math(&tick.label) }</text>
                }
            </>
        }
    };
    let dot = |dot: &Mark| {
        let value = dot.label.clone();
        html! { <circle class="dot" cx={percent(dot.at)} cy="32" r="4.5" onclick={picked.reform(move |_| value.clone())} /> }
    };
    html! {
        <svg class="line" role="img" aria-label={label}>
            <g>{ for line.bands.iter().filter(|_| with_region).map(band) }</g>
            <line class="axis" x1="0" x2="100%" y1="32" y2="32" />
            <g>{ for line.ticks.iter().map(tick) }</g>
            <g>{ for line.dots.iter().map(dot) }</g>
            if let Some(mark) = &line.selected {
                <circle class="ring" cx={percent(mark.at)} cy="32" r="9" />
            }
            if let Some(mark) = line.spurious.as_ref().filter(|_| with_region) {
                <svg x={percent(mark.at)} y="32"><path class="spurious" d="M-5-5 5 5M-5 5 5-5" /></svg>
            }
        </svg>
    }
}

fn band(band: &Band) -> Html {
    let (from, to) = (band.from.clamp(TIP, 1000 - TIP), band.to.clamp(TIP, 1000 - TIP));
    let edge = |y: &'static str| html! { <line x1={percent(from)} x2={percent(to)} y1={y} y2={y} /> };
    let end = |at: u32, endless: bool, arrow: &'static str| {
        html! { <svg x={percent(at)}><path d={if endless { arrow } else { "M0 16v32" }} /></svg> }
    };
    html! {
        <g class={classes!("band", (!band.solid).then_some("comb"))}>
            if band.solid {
                <rect x={percent(from)} width={percent(to.saturating_sub(from))} y="16" height="32" />
                { edge("16") }{ edge("48") }
                { end(from, band.from == 0, "M0 16l-9 16 9 16") }
                { end(to, band.to == 1000, "M0 16l9 16-9 16") }
            } else {
                <line x1={percent(band.from)} x2={percent(band.to)} y1="32" y2="32" />
            }
        </g>
    }
}
