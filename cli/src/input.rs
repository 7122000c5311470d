//! Reads a file in any of the encodings that editors save.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use alphagamma_core::limits;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// UTF-16 takes at most twice the bytes of UTF-8, and two for its byte-order mark. So a longer file is past
/// the limit in any encoding.
const MAX_BYTES: usize = 2 * limits::SOURCE_BYTES + 2;

/// The byte-order marks of UTF-32. The first would otherwise pass for that of UTF-16.
const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

/// What messages call the file.
pub fn name(path: &Path) -> String {
    if path == "-" { "<stdin>".into() } else { path.display().to_string() }
}

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, String> {
    let name = name(path);
    let bytes = read_bytes(path).map_err(|error| format!("Can't read {name}: {error}."))?;
    if bytes.len() > MAX_BYTES {
        return Err(format!("{name} is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024));
    }
    decode(&bytes).map_err(|problem| format!("{name} {problem}. Save it as UTF-8 text."))
}

/// Stops one byte past the limit, so that an endless input ends too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> = if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    if UTF_32_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err("is in UTF-32".into());
    }
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
    else {
        return Err(format!("is not valid {}", encoding.name()));
    };
    if text.contains('\0') {
        return Err("holds NUL bytes, so it is not text".into());
    }
    Ok(text.into_owned())
}

/// Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // A quarter of the characters is enough. That allows for long comments in another script, and a stray
    // NUL in a longer UTF-8 text stays below it.
    let is_often_zero = |half: usize| {
        let zeros = bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
        let characters = bytes.len() / 2;
        zeros > characters / 4
    };
    if is_often_zero(1) {
        UTF_16LE
    } else if is_often_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        eprintln!("note: the file is not UTF-8, so it is read as Windows-1252");
        WINDOWS_1252
    }
}
