//! Asks the worker for a view's data, and keeps the last answer on show until the next one comes.

use alphagamma_core::Refusal;
use yew::prelude::*;

use super::{Props, ViewContext, draw, program};
use crate::common::host::Channel;
use crate::common::protocol::PageUpdate;
use crate::common::view::View;
use crate::widgets::controls::quiet_button;
use crate::widgets::text::prose;
use crate::worker::{ViewData, needs_new_data};

pub struct Loader {
    worker: Channel,
    /// The last answer, which stays while the text is broken.
    answer: Option<Result<ViewData, Refusal>>,
}

impl Component for Loader {
    type Message = Result<ViewData, Refusal>;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Loader {
        let worker = ctx.props().host.open_channel("views", ctx.link().callback(|answer| answer));
        worker.ask("view", &ctx.props().request);
        Loader { worker, answer: None }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        if needs_new_data(&old.request, &ctx.props().request) {
            self.worker.ask("view", &ctx.props().request);
            // The old data doesn't fit the new request, so drawing waits for the answer.
            return false;
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, answer: Self::Message) -> bool {
        match &answer {
            Ok(data) => tell_first_screen(data, ctx.props()),
            // The first screen shows an error that has a place in the text.
            Err(refusal) if refusal.errors[0].location.is_some() => return true,
            Err(_) => {}
        }
        self.answer = Some(answer);
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Props { request, update_page, .. } = ctx.props();
        let context = ViewContext { source: &request.source, shown: &request.shown, update_page };
        match &self.answer {
            None => html! { <p class="caption">{ "Loading…" }</p> },
            Some(Ok(data)) => draw(data, &context),
            Some(Err(refusal)) => refused(refusal, request.view, &context),
        }
    }
}

/// Two views change the page beyond their own slot.
fn tell_first_screen(data: &ViewData, Props { host, request, update_page }: &Props) {
    match data {
        ViewData::Prediction(prediction) if prediction.answered && !request.shown.has("revealed") => {
            update_page.emit(PageUpdate::show(&[("revealed", "yes")]));
        }
        ViewData::Program(program, _) => {
            let select = |point: usize| PageUpdate::show(&[("point", &point.to_string())]);
            host.show_invariants(&program::invariant_labels(program), update_page.reform(select));
        }
        _ => {}
    }
}

fn refused(refusal: &Refusal, view: View, context: &ViewContext) -> Html {
    html! {
        <p class="refusal">
            { prose(&refusal.errors[0].message) }
            // The refusal stands in place of the switch between figures, so it offers a way back.
            if view == View::Calculation && context.shown.has("figure") {
                { quiet_button("Show the classical figure", context.show(&[("figure", "")])) }
            }
        </p>
    }
}
