//! The three forms of link: `#src=…`, `#example=…` and `#v1.…`. `docs/links.md` gives the formats.

mod packed;

use std::collections::BTreeMap;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::language::limits;
use crate::language::syntax::quoted;
use crate::report::gallery;

/// A link holds more than can be analysed, so that a reload keeps a text that has grown too long.
pub const LINK_BYTES: usize = 4 * limits::SOURCE_BYTES;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The source text.
    pub source: String,
    /// What is on show, such as the selection. A reader ignores the keys that it doesn't know.
    pub state: BTreeMap<String, String>,
}

/// A link that didn't open whole.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Damaged {
    /// What is wrong with it.
    pub message: String,
    /// The text that could still be read. It may be empty, or differ from what was shared.
    pub salvaged: String,
}

fn damaged(message: impl Into<String>, salvaged: &[u8]) -> Damaged {
    Damaged { message: message.into(), salvaged: String::from_utf8_lossy(salvaged).into_owned() }
}

impl Link {
    /// A link to a source text.
    pub fn new(source: impl Into<String>) -> Link {
        Link { source: source.into(), state: BTreeMap::new() }
    }

    /// The state, as `key=value&key=value`.
    pub fn fields(&self) -> String {
        let escape = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
        let fields: Vec<String> =
            self.state.iter().map(|(key, value)| format!("{}={}", escape(key), escape(value))).collect();
        fields.join("&")
    }

    /// Adds what [`Link::fields`] wrote to the state.
    pub fn read_fields(&mut self, fields: &str) {
        let unescape = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        for (key, value) in fields.split('&').filter_map(|field| field.split_once('=')) {
            self.state.insert(unescape(key), unescape(value));
        }
    }

    /// The `v1.…` fragment, without its `#`.
    ///
    /// Markdown and LaTeX act on `_` and `--`, and chat programs drop a final `-` or `_`. Empty
    /// fields change the encoding but not the meaning, so this picks the safest of several
    /// spellings.
    pub fn encode(&self) -> String {
        format!("v1.{}", packed::pack(self))
    }

    /// Reads a URL's fragment, with or without its `#`.
    ///
    /// ```
    /// use alphagamma_core::link::Link;
    ///
    /// assert_eq!(Link::decode("#src=x%20+%201").unwrap().source, "x + 1");
    /// assert_eq!(Link::decode(&Link::new("x - x").encode()).unwrap().source, "x - x");
    /// ```
    ///
    /// # Errors
    /// What is wrong, with whatever text survived.
    pub fn decode(fragment: &str) -> Result<Link, Damaged> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        // Twelve characters spell the widest letter,
        // so a longer fragment can't be within the limit.
        if fragment.len() > 12 * LINK_BYTES {
            return Err(too_long());
        }
        let bytes: Vec<u8> = percent_decode_str(fragment).collect();
        if let Some(source) = bytes.strip_prefix(b"src=") {
            return from_source(source);
        }
        let text = String::from_utf8_lossy(&bytes);
        if let Some(name) = text.strip_prefix("example=") {
            from_gallery(name)
        } else if let Some(code) = text.strip_prefix("v1.") {
            packed::unpack(code)
        } else if matches!(text.as_bytes(), [b'v', b'2'..=b'9', ..]) {
            Err(damaged("This link was made by a newer version of Alphagamma.", b""))
        } else {
            Err(damaged("This link is cut or damaged: expected `#src=`, `#example=` or `#v1.`.", b""))
        }
    }
}

fn from_source(source: &[u8]) -> Result<Link, Damaged> {
    if source.len() > LINK_BYTES {
        return Err(too_long());
    }
    match str::from_utf8(source) {
        Ok(source) => Ok(Link::new(source)),
        Err(_) => {
            Err(damaged("This link is cut or damaged: part of it is not percent-encoded UTF-8.", source))
        }
    }
}

fn from_gallery(name: &str) -> Result<Link, Damaged> {
    // Punctuation after a link in a sentence is often taken to be part of it.
    let name = name.trim_end_matches(|c: char| !c.is_alphanumeric());
    let Some(entry) = gallery::find(name) else {
        return Err(damaged(format!("The example {} is not in the gallery.", quoted(name)), b""));
    };
    let mut link = Link::new(entry.source());
    if let Some(view) = entry.view() {
        link.state.insert("view".into(), view.into());
    }
    Ok(link)
}

fn too_long() -> Damaged {
    damaged(format!("This link's text is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024), b"")
}
