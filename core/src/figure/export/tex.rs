//! Turns text into LaTeX that prints it. Nothing here can start a command or end a group.

use super::text::{set_sentence, shortened};
use crate::report::typeset;

/// Characters, each followed by what prints it in math mode.
const SYMBOLS: &str = r"
    ⊤ \top  ⊥ \bot  ⊑ \sqsubseteq  ⊏ \sqsubset  ⊔ \sqcup  ⊆ \subseteq  ⊇ \supseteq  ∈ \in  ∪ \cup
    ∩ \cap  ∅ \emptyset  ∞ \infty  ℤ \mathbb{Z}  ≤ \leq  ≥ \geq  ≠ \neq  ♯ \sharp  ↦ \mapsto  → \to
    ← \leftarrow  ↓ {\downarrow}  ⊢ \vdash  ∃ \exists  ∧ \wedge  ∨ \vee  ¬ \neg  ∘ \circ  ⋄ \diamond
    ∗ {\ast}  × \times  · \cdot  ⋅ \cdot  ÷ \div  ∏ \prod  ≜ \triangleq  ⟦ [\![  ⟧ ]\!]  … \ldots
    − -  – -  ∇ \nabla  Δ \Delta  Γ \Gamma  Θ \Theta  Λ \Lambda  Σ \Sigma  Φ \Phi  Ω \Omega
    α \alpha  β \beta  γ \gamma  δ \delta  ε \epsilon  ζ \zeta  η \eta  θ \theta  ι \iota  κ \kappa
    λ \lambda  μ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  τ \tau  υ \upsilon  φ \phi  χ \chi
    ⊕ \oplus  ⊓ \sqcap  ⊒ \sqsupseteq
    ψ \psi  ω \omega  ₀ _0  ₁ _1  ₂ _2  ₃ _3  ₄ _4  ₅ _5  ₆ _6  ₇ _7  ₈ _8  ₉ _9  ′ {}'
";

/// The accented letters that LaTeX's default font encoding can print.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// TeX can't set a line wider than about five metres, so a text is cut well short of that.
const MOST_CHARACTERS: usize = 400;

fn symbol(c: char) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    while let (Some(character), Some(tex)) = (words.next(), words.next()) {
        if character.starts_with(c) {
            return Some(tex);
        }
    }
    None
}

/// One character of text. A special one is in a typewriter font,
/// and an unprintable one is its code point.
fn character(c: char) -> String {
    match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' => {
            format!("\\texttt{{\\char{}}}", c as u32)
        }
        // Braces keep these from forming ligatures, or from being read as an optional argument.
        '`' | '-' | '[' | ']' | '*' => format!("{{{c}}}"),
        '’' => "'".into(),
        _ if c == ' ' || c.is_ascii_graphic() || ACCENTED.contains(c) => c.into(),
        _ => match symbol(c) {
            Some(symbol) => format!("${symbol}$"),
            None => format!("{{[}}U+{:04X}{{]}}", c as u32),
        },
    }
}

/// Source text, with each of its spaces kept.
pub(super) fn code(text: &str) -> String {
    let escape = |c: char| if c == ' ' { "\\ ".into() } else { character(c) };
    let escaped: String = shortened(text, MOST_CHARACTERS).chars().map(escape).collect();
    format!("\\texttt{{{escaped}}}")
}

/// A sentence in which backticks enclose code.
pub(super) fn prose(text: &str) -> String {
    set_sentence(text, |words| typeset(words).chars().map(character).collect(), code)
}

/// An element or a set, in math mode.
pub(super) fn math(text: &str) -> String {
    format!("${}$", in_math_mode(&shortened(&typeset(text), MOST_CHARACTERS), Scripts::Printed))
}

/// One of the project's own formulas, in which `^{…}` raises and `_{…}` lowers.
pub(super) fn formula(text: &str) -> String {
    format!("${}$", in_math_mode(text, Scripts::Obeyed))
}

/// A justification: words, with formulas among them.
pub(super) fn reason(text: &str) -> String {
    // A single letter is a variable, and `rand` is syntax.
    let is_word = |word: &str| {
        word.len() > 1 && word != "rand" && word.chars().all(|c| c.is_ascii_alphabetic() || ",;-".contains(c))
    };
    let set = |stretch: &[&str]| {
        // An `a` between two words is the article.
        let is_english = is_word(stretch[0]) || stretch == ["a"];
        if is_english { stretch.join(" ") } else { formula(&stretch.join(" ")) }
    };
    let words: Vec<&str> = text.split(' ').collect();
    let stretches: Vec<String> = words.chunk_by(|a, b| is_word(a) == is_word(b)).map(set).collect();
    stretches.join(" ")
}

/// What becomes of `^{…}` and `_{…}`.
#[derive(Clone, Copy, PartialEq)]
enum Scripts {
    Obeyed,
    Printed,
}

fn in_math_mode(text: &str, scripts: Scripts) -> String {
    let mut tex = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (piece, after) = rest.split_at(letters.max(first.len_utf8()));
        rest = after;
        if scripts == Scripts::Obeyed
            && matches!(first, '^' | '_')
            && let Some((script, after_script)) = leading_group(after)
        {
            tex += &format!("{first}{{{}}}", in_math_mode(script, Scripts::Printed));
            rest = after_script;
        } else if letters > 1 {
            // A word is upright, so that it doesn't look like a product of variables.
            tex += &format!("\\mathrm{{{piece}}}");
        } else if first == ' ' && would_run_together(&tex, after) {
            tex += "\\;";
        } else {
            tex += &math_character(first);
        }
    }
    tex
}

/// What is inside the braces that the text starts with, and what follows them.
fn leading_group(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('{')?.split_once('}')
}

/// Math mode drops spaces, which matters between two names or numbers.
fn would_run_together(tex: &str, after: &str) -> bool {
    tex.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '}') && after.starts_with(char::is_alphanumeric)
}

fn math_character(c: char) -> String {
    match c {
        '{' | '}' => format!("\\{c}"),
        '|' => "\\mid ".into(),
        _ if c.is_ascii_alphanumeric() || " +-*/=<>()[],.:;!".contains(c) => c.into(),
        // The empty group keeps two subscripts in a row from being an error.
        '₀'..='₉' => format!("{{}}{}", symbol(c).unwrap_or_default()),
        _ => match symbol(c) {
            Some(symbol) => format!("{symbol} "),
            None => format!("\\mbox{{{}}}", character(c)),
        },
    }
}
