//! The views behind the tabs. They are a module of their own, which is loaded when one is first opened.

mod calculation;
mod comparison;
mod connection;
mod formula;
mod plain;
mod prediction;
mod program;
mod share;
mod tables;

use alphagamma_core::Refusal;
use yew::prelude::*;

use crate::common::host::{Channel, Host};
use crate::common::protocol::{PageUpdate, ViewRequest};
use crate::common::shown::Shown;
use crate::common::view::View;
use crate::widgets::text::prose;
use crate::worker::{self, ViewData};

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub host: Host,
    pub request: ViewRequest,
    pub update_page: Callback<PageUpdate>,
}

/// What each view draws with.
pub struct ViewContext<'a> {
    pub source: &'a str,
    pub shown: &'a Shown,
    pub update_page: &'a Callback<PageUpdate>,
}

impl ViewContext<'_> {
    /// A handler that changes what is shown.
    fn show<E: 'static>(&self, pairs: &[(&str, &str)]) -> Callback<E> {
        let update = PageUpdate::show(pairs);
        self.update_page.reform(move |_| update.clone())
    }

    /// A handler that replaces the text.
    fn write<E: 'static>(&self, edit: impl Fn(&str) -> String + 'static) -> Callback<E> {
        let source = self.source.to_owned();
        self.update_page.reform(move |_| PageUpdate { source: Some(edit(&source)), changes: Vec::new() })
    }

    /// Buttons of which one is pressed. Each has a value for `key`, and a label. The step starts anew.
    fn switch(
        &self,
        name: &'static str,
        key: &str,
        current: &str,
        options: impl IntoIterator<Item = (String, Html)>,
    ) -> Html {
        let option = |(value, label): (String, Html)| {
            let onclick = self.show(&[(key, &value), ("step", ""), ("cell", ""), ("result", "")]);
            html! { <button aria-pressed={(value == current).to_string()} {onclick}>{ label }</button> }
        };
        html! { <div class="switch" role="group" aria-label={name}>{ for options.into_iter().map(option) }</div> }
    }
}

/// Whatever the page asks this module to draw.
#[component]
pub fn OnDemand(props: &Props) -> Html {
    if props.request.view == View::Sharing {
        html! { <share::Sharing ..props.clone() /> }
    } else {
        html! { <Tabs ..props.clone() /> }
    }
}

struct Tabs {
    channel: Channel,
    /// The last answer, which stays while the text is broken.
    data: Option<Result<ViewData, Refusal>>,
}

impl Component for Tabs {
    type Message = Result<ViewData, Refusal>;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Tabs {
        let channel = ctx.props().host.open_channel("views", ctx.link().callback(|answer| answer));
        channel.ask("view", &ctx.props().request);
        Tabs { channel, data: None }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        if worker::needs_new_data(&old.request, &ctx.props().request) {
            self.channel.ask("view", &ctx.props().request);
            return false;
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, answer: Self::Message) -> bool {
        if matches!(&answer, Ok(ViewData::Prediction(prediction)) if prediction.answered)
            && ctx.props().request.shown.get("revealed").is_none()
        {
            ctx.props().update_page.emit(PageUpdate::show(&[("revealed", "yes")]));
        }
        if let Ok(ViewData::Program(data, _)) = &answer {
            let picked = ctx
                .props()
                .update_page
                .reform(|point: usize| PageUpdate::show(&[("point", &point.to_string())]));
            ctx.props().host.show_invariants(&program::invariant_labels(data), picked);
        }
        // The page itself shows an error that has a place in the text.
        if answer.as_ref().err().is_none_or(|refusal| refusal.errors[0].location.is_none()) {
            self.data = Some(answer);
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Props { request, update_page, .. } = ctx.props();
        let context = ViewContext { source: &request.source, shown: &request.shown, update_page };
        match &self.data {
            None => html! { <p class="caption">{ "Loading…" }</p> },
            Some(Err(refusal)) => html! {
                <p class="refusal">
                    { prose(&refusal.errors[0].message) }
                    if request.view == View::Calculation && request.shown.get("figure").is_some() {
                        <button class="quiet" onclick={context.show(&[("figure", "")])}>{ "Show the classical figure" }</button>
                    }
                </p>
            },
            Some(Ok(ViewData::Calculation(data))) => calculation::view(data, &context),
            Some(Ok(ViewData::Connection(data))) => connection::view(data, &context),
            Some(Ok(ViewData::Prediction(data))) => prediction::view(data, &context),
            Some(Ok(ViewData::Program(data, text))) => program::view(data, text.as_deref(), &context),
            Some(Ok(ViewData::Plain(text))) => plain::view(text),
            Some(Ok(ViewData::Tables(data))) => tables::view(data, &context),
            Some(Ok(ViewData::Comparison(data))) => comparison::view(data, &context),
        }
    }
}
