//! The ways to put an example into someone else's page.

use crate::common::protocol::ViewRequest;

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Each snippet's name and text. `site` is the address of the playground's page.
pub fn snippets(site: &str, request: &ViewRequest) -> [(&'static str, String); 3] {
    let link = request.shown.link(&request.source);
    let (fragment, script) = (link.encode(), format!("{}alphagamma.js", site.trim_end_matches(|c| c != '/')));
    let state = Some(link.fields())
        .filter(|fields| !fields.is_empty())
        .map(|fields| format!(" state=\"{}\"", escape(&fields)));
    let text: String = request.source.lines().map(|line| format!("  {}\n", escape(line))).collect();
    // A fence must be longer than any run of backticks inside it.
    let fence = "`".repeat(request.source.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    let in_markdown = site.replace('(', "%28").replace(')', "%29");
    [
        (
            "Element",
            format!(
                "<script src=\"{}\"></script>\n<alpha-gamma{}>\n{text}</alpha-gamma>",
                escape(&script),
                state.unwrap_or_default()
            ),
        ),
        (
            "Iframe",
            format!(
                "<iframe src=\"{}?embed#{fragment}\" title=\"Alphagamma\" width=\"100%\" height=\"620\" style=\"border:0\"></iframe>",
                escape(site)
            ),
        ),
        (
            "Markdown",
            format!(
                "{fence}alphagamma\n{}\n{fence}\n\n[Open in Alphagamma]({in_markdown}#{fragment})",
                request.source
            ),
        ),
    ]
}
