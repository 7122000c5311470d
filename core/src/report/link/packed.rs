//! What follows `v1.`: a checksum, the fields and the source, deflated and then in base64url.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::{Damaged, LINK_BYTES, Link, damaged, too_long};

/// It reads a code that is cut short, so that part of the text can be salvaged.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// zlib's default balance of size and time.
const COMPRESSION_LEVEL: u8 = 6;

/// The page compresses on its own thread, so a source of [`LONG_SOURCE`] bytes gets the fastest level.
const FASTEST_LEVEL: u8 = 1;
const LONG_SOURCE: usize = 50_000;

const CHECKSUM_DIGITS: usize = 8;

/// The bytes that are allowed for the checksum and the fields, beyond those for the source.
const HEAD_BYTES: usize = 4096;

/// How many spellings are compared. Each costs a compression, and a long code nearly always has
/// some `_`, so only a source of under [`SHORT_SOURCE`] bytes gets more than one.
const SPELLINGS: usize = 12;
const SHORT_SOURCE: usize = 2000;

fn checksum(bytes: &[u8]) -> String {
    format!("{:0CHECKSUM_DIGITS$x}", adler2::adler32_slice(bytes))
}

/// A code that ends in a letter or a digit, and has few `_` and `--`.
pub(super) fn pack(link: &Link) -> String {
    let fields = link.fields();
    let level = if link.source.len() < LONG_SOURCE { COMPRESSION_LEVEL } else { FASTEST_LEVEL };
    let spell = |empty_fields: usize| {
        let checked = format!("{}&{fields}\n{}", "&".repeat(empty_fields), link.source);
        let payload = checksum(checked.as_bytes()) + &checked;
        BASE64.encode(compress_to_vec(payload.as_bytes(), level))
    };
    let spellings = (0..).map(spell).filter(|code| code.ends_with(|c: char| c.is_ascii_alphanumeric()));
    let tries = if link.source.len() < SHORT_SOURCE { SPELLINGS } else { 1 };
    let mut safest = String::new();
    let mut fewest = usize::MAX;
    for code in spellings.take(tries) {
        let hazards = code.matches('_').count() + code.matches("--").count();
        if hazards == 0 {
            return code;
        }
        if hazards < fewest || (hazards == fewest && code < safest) {
            fewest = hazards;
            safest = code;
        }
    }
    safest
}

pub(super) fn unpack(code: &str) -> Result<Link, Damaged> {
    let payload = inflate(&BASE64.decode(repaired(code)).unwrap_or_default())?;
    // The first line has the checksum and the fields.
    let head_length = payload.iter().position(|&byte| byte == b'\n').map_or(payload.len(), |at| at + 1);
    let (head, source) = payload.split_at(head_length);
    let is_whole = head.len() > CHECKSUM_DIGITS && {
        let (stated, checked) = payload.split_at(CHECKSUM_DIGITS);
        stated == checksum(checked).as_bytes()
    };
    match (str::from_utf8(head), str::from_utf8(source)) {
        (Ok(head), Ok(source)) if is_whole => {
            let mut link = Link::new(source);
            link.read_fields(head.trim_end());
            Ok(link)
        }
        _ => Err(damaged("This link is cut or damaged. Ask for it again, and copy all of it.", source)),
    }
}

/// Undoes what typesetting does:
/// ligatures of dashes, escapes, line breaks, and punctuation after the link.
fn repaired(code: &str) -> String {
    let mut code = code.replace('–', "--").replace('—', "---").replace(['‐', '‑', '−'], "-");
    code.retain(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    // One character over holds no whole byte, and the decoder would refuse everything for it.
    if code.len() % 4 == 1 {
        code.pop();
    }
    code
}

/// As much as can be inflated. The checksum tells later whether that is all.
fn inflate(deflated: &[u8]) -> Result<Vec<u8>, Damaged> {
    match decompress_to_vec_with_limit(deflated, LINK_BYTES + HEAD_BYTES) {
        Ok(payload) => Ok(payload),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_long()),
        Err(error) => {
            // The buffer is longer than what was written into it.
            let mut payload = error.output;
            while payload.last() == Some(&0) {
                payload.pop();
            }
            Ok(payload)
        }
    }
}
