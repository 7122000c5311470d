//! Turns text into LaTeX that prints it. Nothing here can start a command or end a group.

use crate::report::typeset;

const SYMBOLS: &str = r"⊤ \top ⊥ \bot ⊑ \sqsubseteq ⊏ \sqsubset ⊔ \sqcup ⊆ \subseteq ⊇ \supseteq ∈ \in ∪ \cup ∩ \cap ∅ \emptyset
    ∞ \infty ℤ \mathbb{Z} ≤ \leq ≥ \geq ≠ \neq ♯ \sharp ↦ \mapsto → \to ← \leftarrow ↓ {\downarrow} ⊢ \vdash ∃ \exists ∧ \wedge
    ∨ \vee ¬ \neg ∘ \circ ⋄ \diamond ∗ {\ast} × \times · \cdot ⋅ \cdot ÷ \div ∏ \prod ≜ \triangleq ⟦ [\![ ⟧ ]\!] … \ldots − - – -
    ∇ \nabla Δ \Delta Γ \Gamma Θ \Theta Λ \Lambda Σ \Sigma Φ \Phi Ω \Omega α \alpha β \beta γ \gamma δ \delta ε \epsilon
    ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi π \pi ρ \rho σ \sigma τ \tau υ \upsilon φ \phi χ \chi
    ψ \psi ω \omega ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ′ {}'";

/// The accented letters that LaTeX's default font encoding can print.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

fn symbol(c: char) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|pair| pair.0.starts_with(c))
        .map(|pair| pair.1)
}

/// One character, in a typewriter font if it is special. One that LaTeX can't print shows as its code point.
fn character(c: char) -> String {
    match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' => {
            format!("\\texttt{{\\char{}}}", c as u32)
        }
        // Braces keep these from forming ligatures, or from being read as an optional argument.
        '`' | '-' | '[' | ']' | '*' => format!("{{{c}}}"),
        '’' => "'".into(),
        _ if c == ' ' || c.is_ascii_graphic() || ACCENTED.contains(c) => c.into(),
        _ => {
            symbol(c).map_or_else(|| format!("{{[}}U+{:04X}{{]}}", c as u32), |symbol| format!("${symbol}$"))
        }
    }
}

/// TeX can't set a line wider than about five metres, so a long text is cut.
fn shortened(text: &str) -> impl Iterator<Item = char> {
    text.chars().take(400).chain(text.chars().nth(400).map(|_| '…'))
}

pub(super) fn code(text: &str) -> String {
    format!(
        "\\texttt{{{}}}",
        shortened(text).map(|c| if c == ' ' { "\\ ".into() } else { character(c) }).collect::<String>()
    )
}

/// A sentence in which backticks enclose code.
pub(super) fn prose(text: &str) -> String {
    let part = |(at, part): (usize, &str)| {
        if at % 2 == 1 { code(part) } else { typeset(part).chars().map(character).collect() }
    };
    text.split('`').enumerate().map(part).collect()
}

/// An element or a set, in math mode.
pub(super) fn math(text: &str) -> String {
    format!("${}$", maths(&shortened(&typeset(text)).collect::<String>(), false))
}

/// One of the project's own formulas, in which `^{…}` raises and `_{…}` lowers.
pub(super) fn formula(text: &str) -> String {
    format!("${}$", maths(text, true))
}

/// A justification: words, with formulas among them.
pub(super) fn reason(text: &str) -> String {
    let is_word = |word: &str| {
        word.len() > 1 && word != "rand" && word.chars().all(|c| c.is_ascii_alphabetic() || ",;".contains(c))
    };
    let words: Vec<&str> = text.split(' ').collect();
    let run =
        |run: &[&str]| if is_word(run[0]) || run == ["a"] { run.join(" ") } else { formula(&run.join(" ")) };
    words.chunk_by(|a, b| is_word(a) == is_word(b)).map(run).collect::<Vec<_>>().join(" ")
}

fn maths(text: &str, scripts: bool) -> String {
    let (mut tex, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        let (piece, mut after) = rest.split_at(word.max(first.len_utf8()));
        match (first, after.strip_prefix('{').and_then(|inner| inner.split_once('}')).filter(|_| scripts)) {
            ('^' | '_', Some((inner, remaining))) => {
                tex += &format!("{first}{{{}}}", maths(inner, false));
                after = remaining;
            }
            _ if word > 1 => tex += &format!("\\mathrm{{{piece}}}"),
            ('{' | '}', _) => tex += &format!("\\{first}"),
            ('|', _) => tex += "\\mid ",
            (' ', _)
                if tex.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '}')
                    && after.starts_with(char::is_alphanumeric) =>
            {
                tex += "\\;"
            }
            _ if first.is_ascii_alphanumeric() || " +-*/=<>()[],.:;!".contains(first) => tex.push(first),
            ('₀'..='₉', _) => tex += &format!("{{}}{}", symbol(first).unwrap_or_default()),
            _ => {
                tex += &symbol(first)
                    .map_or_else(|| format!("\\mbox{{{}}}", character(first)), |symbol| format!("{symbol} "))
            }
        }
        rest = after;
    }
    tex
}
