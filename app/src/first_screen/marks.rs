//! Chooses what the editor marks: errors, warnings, and the selected subexpression.

use alphagamma_core::report::{Division, Message};

use super::screen::Screen;
use crate::common::host::Annotation;

pub fn marks(state: &Screen) -> Vec<Annotation<'_>> {
    // The last answer is about another text, so its places would be wrong.
    if state.is_stale() {
        return of_messages("error", &state.errors);
    }
    let Some(results) = &state.results else { return Vec::new() };
    let Some(report) = state.visible_report() else { return of_messages("warning", &results.warnings) };

    let mut marks = of_messages("warning", &report.warnings);
    for alarm in &report.alarms {
        if alarm.verdict != Division::FalseAlarm {
            marks.push(Annotation { range: alarm.location.utf16, kind: "warning", message: &alarm.message });
        }
    }
    if let Some(picture) = &report.picture
        && state.question.shown.row.is_some()
    {
        marks.push(Annotation { range: picture.row.location.utf16, kind: "selected", message: "" });
    }
    marks
}

/// A mark for each message that has a place in the text.
fn of_messages<'a>(kind: &'static str, messages: &'a [Message]) -> Vec<Annotation<'a>> {
    let mut marks = Vec::new();
    for Message { message, location, .. } in messages {
        if let Some(location) = location {
            marks.push(Annotation { range: location.utf16, kind, message });
        }
    }
    marks
}
