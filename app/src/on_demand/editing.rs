//! Edits to a `claim` line, by the bytes at which the analysis found it.

/// The source with a stretch replaced. If the text has changed so that the stretch no longer fits, it stays.
pub fn replaced(source: &str, [start, end]: [usize; 2], text: &str) -> String {
    match (source.get(..start), source.get(end..)) {
        (Some(before), Some(after)) => format!("{before}{text}{after}"),
        _ => source.into(),
    }
}

/// The source without a stretch, and without the line's end if that follows.
pub fn without_line(source: &str, [start, end]: [usize; 2]) -> String {
    let ends_line = source.as_bytes().get(end) == Some(&b'\n');
    replaced(source, [start, end + usize::from(ends_line)], "")
}
