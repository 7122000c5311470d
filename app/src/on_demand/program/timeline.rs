//! Steps and plays through an iteration or a run.

use alphagamma_core::program::Moment;
use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::common::protocol::PageUpdate;
use crate::widgets::text::prose;

const PACE_MS: u32 = 900;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub moment: Moment,
    pub update_page: Callback<PageUpdate>,
}

#[component]
pub fn Timeline(Props { moment, update_page }: &Props) -> Html {
    let (step, last, is_run) = (moment.step, moment.last, moment.is_run);
    // The finished analysis has no step, so that a link to it stays finished whatever the timeline's length.
    let go = update_page.reform(move |to: usize| {
        PageUpdate::show(&[("step", &if to < last || is_run { to.to_string() } else { String::new() })])
    });
    let playing = use_state(|| false);
    use_effect_with((*playing, step, last), {
        let (go, playing) = (go.clone(), playing.clone());
        move |_| {
            let timer = playing.then(|| {
                Timeout::new(
                    PACE_MS,
                    move || if step < last { go.emit(step + 1) } else { playing.set(false) },
                )
            });
            move || drop(timer)
        }
    });
    let play = {
        let (go, playing) = (go.clone(), playing.clone());
        move |_| {
            if step == last && !*playing {
                go.emit(0);
            }
            playing.set(!*playing);
        }
    };
    let slid = go.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value().parse().unwrap_or(0)
    });
    html! {
        <div class="timeline">
            <div class="controls">
                <button onclick={play}>{ if *playing { "Pause" } else { "Play" } }</button>
                <button onclick={go.reform(move |_| step.saturating_sub(1))} disabled={step == 0}>{ "Previous" }</button>
                <button onclick={go.reform(move |_| if step < last { step + 1 } else { 0 })}>{ if step < last { "Next" } else { "Start" } }</button>
                <input type="range" aria-label="Step" min="0" max={last.to_string()} value={step.to_string()} oninput={slid} />
                <span class="caption">{ format!("{step} of {last}") }</span>
            </div>
            <p class="narration" aria-live="polite">
                if let Some(operator) = &moment.operator {
                    <span class="element computed">{ operator }</span>{ " " }
                }
                if let Some(line) = moment.line.filter(|_| !is_run) {
                    <strong>{ format!("Line {line}. ") }</strong>
                }
                { prose(&moment.sentence) }
            </p>
        </div>
    }
}
