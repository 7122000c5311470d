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
use crate::common::protocol::{Scene, Shown, Wish, changes};
use crate::widgets::text::prose;
use crate::worker::{self, Data};

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub host: Host,
    pub scene: Scene,
    pub wish: Callback<Wish>,
}

/// What each view draws with.
pub struct Stage<'a> {
    pub source: &'a str,
    pub shown: &'a Shown,
    pub wish: &'a Callback<Wish>,
}

impl Stage<'_> {
    /// A handler that changes what is shown.
    fn show<E: 'static>(&self, pairs: &[(&str, &str)]) -> Callback<E> {
        let changes = changes(pairs);
        self.wish.reform(move |_| Wish { source: None, changes: changes.clone() })
    }

    /// A handler that replaces the text.
    fn write<E: 'static>(&self, edit: impl Fn(&str) -> String + 'static) -> Callback<E> {
        let source = self.source.to_owned();
        self.wish.reform(move |_| Wish { source: Some(edit(&source)), changes: Vec::new() })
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
pub fn Further(props: &Props) -> Html {
    if props.scene.view == "sharing" {
        html! { <share::Sharing ..props.clone() /> }
    } else {
        html! { <Tabs ..props.clone() /> }
    }
}

struct Tabs {
    channel: Channel,
    /// The last answer, which stays while the text is broken.
    data: Option<Result<Data, Refusal>>,
}

impl Component for Tabs {
    type Message = Result<Data, Refusal>;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Tabs {
        let channel = ctx.props().host.open_channel("views", ctx.link().callback(|answer| answer));
        channel.ask("view", &ctx.props().scene);
        Tabs { channel, data: None }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        if worker::asks_for_more(&old.scene, &ctx.props().scene) {
            self.channel.ask("view", &ctx.props().scene);
            return false;
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, answer: Self::Message) -> bool {
        if matches!(&answer, Ok(Data::Prediction(prediction)) if prediction.answered)
            && ctx.props().scene.shown.get("revealed").is_none()
        {
            ctx.props().wish.emit(Wish { source: None, changes: changes(&[("revealed", "yes")]) });
        }
        if let Ok(Data::Program(scene, _)) = &answer {
            let picked = ctx.props().wish.reform(|point: usize| Wish {
                source: None,
                changes: changes(&[("point", &point.to_string())]),
            });
            ctx.props().host.show_glosses(&program::glosses(scene), picked);
        }
        // The page itself shows an error that has a place in the text.
        if answer.as_ref().err().is_none_or(|refusal| refusal.errors[0].location.is_none()) {
            self.data = Some(answer);
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Props { scene, wish, .. } = ctx.props();
        let stage = Stage { source: &scene.source, shown: &scene.shown, wish };
        match &self.data {
            None => html! { <p class="caption">{ "Loading…" }</p> },
            Some(Err(refusal)) => html! {
                <p class="refusal">
                    { prose(&refusal.errors[0].message) }
                    if scene.view == "calculation" && scene.shown.get("figure").is_some() {
                        <button class="quiet" onclick={stage.show(&[("figure", "")])}>{ "Show the classical figure" }</button>
                    }
                </p>
            },
            Some(Ok(Data::Calculation(data))) => calculation::view(data, &stage),
            Some(Ok(Data::Connection(data))) => connection::view(data, &stage),
            Some(Ok(Data::Prediction(data))) => prediction::view(data, &stage),
            Some(Ok(Data::Program(data, text))) => program::view(data, text.as_deref(), &stage),
            Some(Ok(Data::Plain(text))) => plain::view(text),
            Some(Ok(Data::Tables(data))) => tables::view(data, &stage),
            Some(Ok(Data::Comparison(data))) => comparison::view(data, &stage),
        }
    }
}
