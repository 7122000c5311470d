//! Reads a file in any of the encodings that editors save.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use alphagamma_core::limits;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// UTF-16 takes at most twice the bytes of UTF-8, so a longer file is past the limit in any encoding.
const MOST_BYTES: usize = 2 * limits::SOURCE_BYTES + 2;

/// What messages call the file.
pub fn name(path: &Path) -> String {
    if path == "-" { "<stdin>".into() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let reader = if path == "-" {
        Ok(Box::new(io::stdin()) as Box<dyn Read>)
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let length = reader.and_then(|reader| reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
    if length.map_err(|error| format!("Can't read {}: {error}.", name(path)))? > MOST_BYTES {
        return Err(format!("{} is too long. The limit is {} KB.", name(path), limits::SOURCE_BYTES / 1024));
    }
    decode(&bytes).map_err(|problem| format!("{} {problem}. Save it as UTF-8 text.", name(path)))
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("is in UTF-32".into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    match text.ok_or_else(|| format!("is not valid {}", encoding.name()))? {
        text if text.contains('\0') => Err("holds NUL bytes, so it is not text".into()),
        text => Ok(text.into_owned()),
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero = |parity: usize| {
        bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 8 > bytes.len()
    };
    match () {
        () if mostly_zero(1) => UTF_16LE,
        () if mostly_zero(0) => UTF_16BE,
        () if str::from_utf8(bytes).is_ok() => UTF_8,
        () => {
            eprintln!("note: the file is not UTF-8, so it is read as Windows-1252");
            WINDOWS_1252
        }
    }
}
