//! Prints errors and warnings under the source line that they are about.

use std::io::IsTerminal;

use alphagamma_core::report::Message;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A text and what to call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn refuse(&self, errors: &[Message]) {
        self.print(&Level::ERROR, errors);
    }

    pub fn warn(&self, warnings: &[Message]) {
        self.print(&Level::WARNING, warnings);
    }

    fn print(&self, level: &Level, messages: &[Message]) {
        let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        for message in messages {
            let mut group = Group::with_title(level.clone().primary_title(&message.message));
            if let Some(location) = &message.location {
                let [start, end] = location.bytes;
                let line_end = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
                let from = self.text[..start].trim_end_matches(|c| !line_end.contains(&c)).len();
                let to = self.text[start..].find(line_end).map_or(self.text.len(), |length| start + length);
                let marker = AnnotationKind::Primary.span(start - from..end.min(to) - from);
                let snippet =
                    Snippet::source(&self.text[from..to]).line_start(location.line).path(&self.name);
                group = group.element(snippet.annotation(marker));
            }
            eprintln!("{}\n", renderer.render(&[group]));
        }
    }
}
