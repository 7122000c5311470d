//! Reads what is selected in a view on demand, so that the worker and the view agree on it.

use alphagamma_core::program::Selection;
use alphagamma_core::views::{Choice, Form};

use super::shown::Shown;

/// The paper's classical calculation, as the key `figure` names it.
pub const CLASSICAL_FIGURE: &str = "3";

/// The paper's constructive calculation.
pub const CONSTRUCTIVE_FIGURE: &str = "5";

/// The forms of a Galois connection, in the paper's order.
pub const FORMS: [Form; 3] = [Form::Classical, Form::Kleisli, Form::Constructive];

/// Before anything is picked: two integers of one sign, whose round trip through α and γ adds others.
const OPENING_INTEGERS: &str = "2,5";

/// The points (1, -1) and (-1, 1). Abstracting each variable alone loses that they are opposite.
const OPENING_POINTS: &str = "1,-1,-1,1";

pub fn is_constructive(shown: &Shown) -> bool {
    shown.get("figure") == Some(CONSTRUCTIVE_FIGURE)
}

/// Whether "Read as" is open.
pub fn is_plain(shown: &Shown) -> bool {
    shown.get("view") == Some("plain")
}

/// What the key `form` calls it.
pub fn form_name(form: Form) -> &'static str {
    match form {
        Form::Classical => "classical",
        Form::Kleisli => "kleisli",
        Form::Constructive => "constructive",
    }
}

/// What is picked in the Galois connection's view.
pub fn in_connection(shown: &Shown) -> Choice {
    let integers = shown.get("integers").unwrap_or(OPENING_INTEGERS);
    let coordinates = read_numbers(shown.get("points").unwrap_or(OPENING_POINTS));
    let (points, _odd_one_out) = coordinates.as_chunks();
    let form = FORMS.into_iter().find(|&form| shown.get("form") == Some(form_name(form)));

    let mut choice = Choice::default();
    choice.form = form.unwrap_or(Form::Classical);
    choice.integers = read_numbers(integers);
    choice.element = shown.get("element").map(String::from);
    choice.points = points.to_vec();
    choice
}

/// What is picked in a program's view.
pub fn in_program(shown: &Shown) -> Selection {
    let mut selection = Selection::default();
    selection.point = shown.number("point");
    selection.step = shown.number("step");
    selection.run = shown.number("run");
    selection.axes = ["x", "y"].map(|axis| shown.get(axis).map(String::from));
    selection
}

fn read_numbers(list: &str) -> Vec<i32> {
    list.split(',').filter_map(|number| number.parse().ok()).collect()
}

/// A list as a link holds it. The last comma keeps an empty list from being empty text, which means "unset".
pub fn write_numbers(numbers: &[i32]) -> String {
    let list: String = numbers.iter().map(|number| format!("{number},")).collect();
    list + ","
}
