//! The three forms of link: `#src=…`, `#example=…` and `#v1.…`. `docs/links.md` gives the formats.

use std::collections::BTreeMap;

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::language::limits;
use crate::language::syntax::quoted;
use crate::report::gallery;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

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

    fn to_example(entry: &gallery::Entry) -> Link {
        let mut link = Link::new(entry.source());
        link.state.extend(entry.view().map(|view| ("view".into(), view.into())));
        link
    }

    /// The state, as `key=value&key=value`.
    pub fn fields(&self) -> String {
        let escape = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
        self.state
            .iter()
            .map(|(key, value)| format!("{}={}", escape(key), escape(value)))
            .collect::<Vec<_>>()
            .join("&")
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
    /// Markdown and LaTeX act on `_` and `--`, and chat programs drop a final `-` or `_`. Empty fields change the
    /// encoding but not the meaning, so this picks the safest of several spellings.
    pub fn encode(&self) -> String {
        let state = self.fields();
        let spell = |padding: usize| {
            let checked = format!("{}&{state}\n{}", "&".repeat(padding), self.source);
            let payload = format!("{:08x}{checked}", adler2::adler32_slice(checked.as_bytes()));
            BASE64.encode(miniz_oxide::deflate::compress_to_vec(payload.as_bytes(), 6))
        };
        let spellings = (0..).map(spell).filter(|code| code.ends_with(|c: char| c.is_ascii_alphanumeric()));
        let mut best = (usize::MAX, String::new());
        for code in spellings.take(if self.source.len() < 2000 { 12 } else { 1 }) {
            best = best.min((code.matches('_').count() + code.matches("--").count(), code));
            if best.0 == 0 {
                break;
            }
        }
        format!("v1.{}", best.1)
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
        // Twelve characters spell the widest letter, so a longer fragment can't be within the limit.
        if fragment.len() > 12 * LINK_BYTES {
            return Err(too_long());
        }
        let bytes: Vec<u8> = percent_decode_str(fragment).collect();
        if let Some(source) = bytes.strip_prefix(b"src=") {
            return match str::from_utf8(source) {
                _ if source.len() > LINK_BYTES => Err(too_long()),
                Ok(source) => Ok(Link::new(source)),
                Err(_) => Err(damaged(
                    "This link is cut or damaged: part of it is not percent-encoded UTF-8.",
                    source,
                )),
            };
        }
        let text = String::from_utf8_lossy(&bytes);
        if let Some(name) = text.strip_prefix("example=") {
            let name = name.trim_end_matches(|c: char| !c.is_alphanumeric());
            let unknown = || damaged(format!("The example {} is not in the gallery.", quoted(name)), b"");
            return gallery::find(name).map(Link::to_example).ok_or_else(unknown);
        }
        match text.strip_prefix("v1.") {
            Some(code) => unpack(code),
            None if text
                .strip_prefix('v')
                .is_some_and(|rest| rest.starts_with(['2', '3', '4', '5', '6', '7', '8', '9'])) =>
            {
                Err(damaged("This link was made by a newer version of Alphagamma.", b""))
            }
            None => {
                Err(damaged("This link is cut or damaged: expected `#src=`, `#example=` or `#v1.`.", b""))
            }
        }
    }
}

fn too_long() -> Damaged {
    damaged(format!("This link's text is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024), b"")
}

fn unpack(code: &str) -> Result<Link, Damaged> {
    // Undo what typesetting does: ligatures of dashes, escapes, line breaks, and punctuation after the link.
    let mut code = code.replace('–', "--").replace('—', "---").replace(['‐', '‑', '−'], "-");
    code.retain(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    code.truncate(code.len() - usize::from(code.len() % 4 == 1));
    let inflated = decompress_to_vec_with_limit(&BASE64.decode(&code).unwrap_or_default(), LINK_BYTES + 4096);
    let payload = match inflated {
        Ok(payload) => payload,
        Err(error) if error.status == TINFLStatus::HasMoreOutput => return Err(too_long()),
        Err(mut error) => {
            // The buffer is longer than what was written into it.
            error
                .output
                .truncate(error.output.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
            error.output
        }
    };
    let (head, source) =
        payload.split_at(payload.iter().position(|&byte| byte == b'\n').map_or(payload.len(), |at| at + 1));
    let is_whole =
        head.len() > 8 && head[..8] == *format!("{:08x}", adler2::adler32_slice(&payload[8..])).as_bytes();
    let (true, Ok(head), Ok(source)) = (is_whole, str::from_utf8(head), str::from_utf8(source)) else {
        return Err(damaged("This link is cut or damaged. Ask for it again, and copy all of it.", source));
    };
    let mut link = Link::new(source);
    link.read_fields(head.trim_end());
    Ok(link)
}
