//! The ways to put an example into someone else's page.

use alphagamma_core::link::Link;

use crate::common::protocol::ViewRequest;

/// An iframe's height in pixels. It stays so unless the host page loads `alphagamma.js`, which fits it.
const IFRAME_HEIGHT: u32 = 620;

/// Markdown's shortest fence.
const FENCE_LENGTH: usize = 3;

pub struct Snippet {
    pub name: &'static str,
    pub text: String,
}

/// `site` is the address of the playground's page.
pub fn snippets(site: &str, request: &ViewRequest) -> [Snippet; 3] {
    let link = request.shown.link(&request.source);
    let fragment = link.encode();
    [
        Snippet { name: "Element", text: element(site, &link) },
        Snippet { name: "Iframe", text: iframe(site, &fragment) },
        Snippet { name: "Markdown", text: markdown(site, &link.source, &fragment) },
    ]
}

fn element(site: &str, link: &Link) -> String {
    let folder = escape(site.trim_end_matches(|c| c != '/'));
    let fields = link.fields();
    let state = if fields.is_empty() { String::new() } else { format!(" state=\"{}\"", escape(&fields)) };
    let text: String = link.source.lines().map(|line| format!("  {}\n", escape(line))).collect();
    format!("<script src=\"{folder}alphagamma.js\"></script>\n<alpha-gamma{state}>\n{text}</alpha-gamma>")
}

fn iframe(site: &str, fragment: &str) -> String {
    let site = escape(site);
    format!(
        "<iframe src=\"{site}?embed#{fragment}\" title=\"Alphagamma\" \
         width=\"100%\" height=\"{IFRAME_HEIGHT}\" style=\"border:0\"></iframe>"
    )
}

fn markdown(site: &str, source: &str, fragment: &str) -> String {
    // A fence must be longer than any run of backticks inside it.
    let longest_run = source.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(FENCE_LENGTH.max(longest_run + 1));
    // A parenthesis in the address could end the link.
    let site = site.replace('(', "%28").replace(')', "%29");
    format!("{fence}alphagamma\n{source}\n{fence}\n\n[Open in Alphagamma]({site}#{fragment})")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
