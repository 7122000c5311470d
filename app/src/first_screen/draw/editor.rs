//! The editor's box. CodeMirror comes late and needs a script, so the text is also drawn as plain lines:
//! until it arrives, in a still, and for an embed's print.

use alphagamma_core::syntax::{self, Class, Span};
use yew::prelude::*;

use crate::common::labels::{Label, Labels};
use crate::first_screen::screen::Screen;
use crate::first_screen::setup::Setup;

/// A longer text is left to CodeMirror, which draws only the lines in sight. `editor.ts` has the same limit.
const LISTED_BYTES: usize = 10_000;

pub fn editor(state: &Screen, setup: &Setup) -> Html {
    let source = &state.question.source;
    let is_wanted = setup.compact || !state.has_full_editor;
    let has_lines = state.is_still || (is_wanted && source.len() <= LISTED_BYTES);
    html! {
        <div class="editor">
            if has_lines {
                { lines(source, state.labels()) }
            }
            <div ref={state.editor_node.clone()}>
                // The page takes keys before any script has loaded.
                if state.is_still && !setup.compact {
                    <textarea class="field" aria-label="Source text" spellcheck="false" value={source.clone()} />
                }
            </div>
        </div>
    }
}

/// A row for each line: its number, its text and its invariant.
fn lines(source: &str, labels: &Labels) -> Html {
    let labels: Vec<Label> = labels.iter().collect();
    let tokens = syntax::highlight(source);
    let piece = |&(text, class): &(&str, &str)| html! { <span class={class.to_owned()}>{ text }</span> };
    let mut rows = Vec::new();
    let mut start = 0;
    for (index, line) in source.split('\n').enumerate() {
        let label = labels.iter().find(|label| label.line == index + 1);
        rows.push(html! {
            <div class={label.map(|label| label.class.to_owned())}>
                <span class="number">{ index + 1 }</span>
                <code>{ coloured(source, start..start + line.len(), &tokens) }</code>
                if let Some(label) = label {
                    <span class="gloss">{ for label.pieces.iter().map(piece) }</span>
                }
            </div>
        });
        start += line.len() + 1;
    }
    html! { <div class="lines">{ for rows }</div> }
}

/// One line of the source. The `tokens` are in order, and a comment may run over several lines.
fn coloured(source: &str, line: Span, tokens: &[(Span, Class)]) -> Html {
    let first = tokens.partition_point(|(span, _)| span.end <= line.start);
    let mut pieces: Vec<Html> = Vec::new();
    let mut done = line.start;
    for (span, class) in tokens[first..].iter().take_while(|(span, _)| span.start < line.end) {
        let start = span.start.max(done);
        let end = span.end.min(line.end);
        let class = match class {
            Class::Keyword => "token-keyword",
            Class::Constant => "token-constant",
            _ => "token-comment",
        };
        pieces.push(source[done..start].into());
        pieces.push(html! { <span {class}>{ &source[start..end] }</span> });
        done = end;
    }
    pieces.push(source[done..line.end].into());
    pieces.into_iter().collect()
}
