//! What the worker does for a view.

use alphagamma_core::export::{Format, export};
use alphagamma_core::report::Focus;
use alphagamma_core::views::{self, Calculation, Choice, Comparison, Connection, Form, Grid, Prediction};
use alphagamma_core::{Refusal, Request};
use serde::{Deserialize, Serialize};

use crate::protocol::{Scene, Shown};

#[derive(Serialize, Deserialize)]
pub enum Data {
    Calculation(Calculation),
    Connection(Box<Connection>),
    Tables(Grid),
    Prediction(Prediction),
    Comparison(Comparison),
}

pub const FORMS: [(&str, Form); 3] =
    [("classical", Form::Classical), ("kleisli", Form::Kleisli), ("constructive", Form::Constructive)];

fn request(Scene { source, shown, .. }: &Scene) -> Request {
    let (mut request, mut focus) = (Request::new(source), Focus::default());
    focus.index = shown.number("row").unwrap_or(0);
    request.focus = Some(focus);
    request
}

/// The export with this name. The calculation is that of the figure on show.
pub fn figure((name, scene): &(String, Scene)) -> Result<String, Refusal> {
    let name =
        if name == "calculation" && scene.shown.get("figure") == Some("5") { "constructive" } else { name };
    export(&request(scene), Format::named(name).ok_or_else(|| Refusal::because("There is no such export."))?)
}

/// The data of the view that a scene names.
pub fn answer(scene: &Scene) -> Result<Data, Refusal> {
    let (request, shown) = (request(scene), &scene.shown);
    match &*scene.view {
        "calculation" => {
            views::calculation(&request, shown.get("figure") == Some("5")).map(Data::Calculation)
        }
        "connection" => {
            views::connection(&request, &choice(shown)).map(|data| Data::Connection(Box::new(data)))
        }
        "prediction" => views::prediction(&request, shown.get("guess")).map(Data::Prediction),
        "tables" => views::grid(&request, shown.get("operator")).map(Data::Tables),
        _ => views::comparison(&request).map(Data::Comparison),
    }
}

/// Stepping, and picking a cell, only change how the same data is drawn.
pub fn asks_for_more(old: &Scene, new: &Scene) -> bool {
    let asked = |shown: &Shown| {
        shown
            .0
            .clone()
            .into_iter()
            .filter(|entry| !matches!(&*entry.0, "step" | "cell" | "value"))
            .collect::<Vec<_>>()
    };
    old.view != new.view || old.source != new.source || asked(&old.shown) != asked(&new.shown)
}

/// What is picked in the Galois connection's view. It opens on a choice that shows something.
pub fn choice(shown: &Shown) -> Choice {
    let numbers = |key, opening| {
        shown.get(key).unwrap_or(opening).split(',').filter_map(|n| n.parse().ok()).collect::<Vec<i32>>()
    };
    let mut choice = Choice::default();
    choice.form =
        FORMS.iter().find(|form| Some(form.0) == shown.get("form")).map_or(Form::Classical, |form| form.1);
    choice.integers = numbers("integers", "2,5");
    choice.element = shown.get("element").map(String::from);
    choice.points = numbers("points", "1,-1,-1,1").as_chunks().0.to_vec();
    choice
}
