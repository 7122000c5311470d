//! Prints errors and warnings under the source line that they are about.

use std::io::IsTerminal;

use alphagamma_core::report::{Location, Message};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

/// The characters at which the core starts a new line.
const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// A text and what to call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn print_errors(&self, errors: &[Message]) {
        self.print(&Level::ERROR, errors);
    }

    pub fn print_warnings(&self, warnings: &[Message]) {
        self.print(&Level::WARNING, warnings);
    }

    fn print(&self, level: &Level, messages: &[Message]) {
        let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        for message in messages {
            let mut group = Group::with_title(level.clone().primary_title(&message.message));
            if let Some(location) = &message.location {
                group = group.element(self.marked_line(location));
            }
            eprintln!("{}\n", renderer.render(&[group]));
        }
    }

    /// The line on which a location starts, with the location's part of it marked.
    fn marked_line(&self, location: &Location) -> Snippet<'_, Annotation<'_>> {
        let [start, end] = location.bytes;
        let line_start = self.text[..start].trim_end_matches(|c| !LINE_ENDS.contains(&c)).len();
        let line_end = self.text[start..].find(LINE_ENDS).map_or(self.text.len(), |length| start + length);
        let marked = (start - line_start)..(end.min(line_end) - line_start);
        Snippet::source(&self.text[line_start..line_end])
            .line_start(location.line)
            .path(&self.name)
            .annotation(AnnotationKind::Primary.span(marked))
    }
}
