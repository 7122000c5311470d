//! The invariants that stand beside the editor's lines, on their way from the worker to the editor.

use serde::{Deserialize, Serialize};

pub struct Label<'a> {
    pub line: usize,
    pub point: usize,
    /// The CSS classes of the label and of its line.
    pub class: &'a str,
    /// Its text, piece by piece, each with its CSS class.
    pub pieces: Vec<(&'a str, &'a str)>,
}

/// One text, with a line for each label and tabs between its fields. A program may have tens of thousands,
/// and this way the page's thread takes apart only those in sight. `invariants.ts` reads it too.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Labels(String);

impl Labels {
    pub const NONE: &Labels = &Labels(String::new());

    /// No field may hold a tab or a line's end. Names and abstract values don't.
    pub fn push(&mut self, Label { line, point, class, pieces }: Label) {
        self.0 += &format!("{line}\t{point}\t{class}");
        for (text, class) in pieces {
            self.0 += &format!("\t{text}\t{class}");
        }
        self.0.push('\n');
    }

    pub fn iter(&self) -> impl Iterator<Item = Label<'_>> {
        self.0.split('\n').filter_map(|label| {
            let mut fields = label.split('\t');
            let (line, point) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
            let class = fields.next()?;
            let pieces = std::iter::from_fn(|| Some((fields.next()?, fields.next()?))).collect();
            Some(Label { line, point, class, pieces })
        })
    }

    pub fn as_text(&self) -> &str {
        &self.0
    }
}
