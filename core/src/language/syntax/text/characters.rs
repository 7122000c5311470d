//! Reads the characters of PDFs, word processors and phones as the plain ones that they
//! stand for.

/// The Greek block of Unicode's mathematical alphabets, which repeats in five styles.
const MATH_GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

/// How far Unicode's full-width forms lie above the ASCII characters that they repeat.
const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

/// The plain character that `c` stands for, or `None` if it is invisible.
pub(in crate::language::syntax) fn plain(c: char) -> Option<char> {
    // `c` in a block that starts at `first` and repeats an alphabet in bold, italic and so on.
    let nth = |alphabet: &str, first: char| {
        alphabet.chars().nth((c as usize - first as usize) % alphabet.chars().count())
    };
    Some(match c {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\n' | '!'..='~' => c,
        // DOS's end of file, the soft hyphen, zero-width characters and marks of direction.
        '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2061}' => {
            return None;
        }
        // More marks of direction, variation selectors and the byte order mark.
        '\u{2066}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => return None,
        _ if c.is_whitespace() => ' ',
        '−' | '‐'..='―' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' | '✕' | '✖' | '⨯' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' | '➗' => '/',
        '➕' => '+',
        '∪' => '|',
        '∩' => '&',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '∊' => '∈',
        '⟂' => '⊥',
        '′' | '’' => '\'',
        '“' | '”' | '„' => '"',
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ϕ' => 'φ',
        '\u{2126}' => 'Ω',
        '！'..='～' => char::from_u32(c as u32 - FULL_WIDTH_OFFSET)?,
        '𝐀'..='𝚣' => nth("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", '𝐀')?,
        '𝚨'..='𝟉' => nth(MATH_GREEK, '𝚨')?,
        '𝟎'..='𝟿' => nth("0123456789", '𝟎')?,
        _ => c,
    })
}

/// Whether `c` is a raised digit or sign, as in `x²`.
pub(in crate::language::syntax) fn is_superscript(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ')
}

/// A raised digit as an ordinary one. Other characters stay.
pub(in crate::language::syntax) fn ordinary_digit(c: char) -> char {
    translated(c, "⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
}

/// The character of `to` at the place that `c` has in `from`, or `c` if it has none.
fn translated(c: char, from: &str, to: &str) -> char {
    let found = from.chars().zip(to.chars()).find(|&(original, _)| original == c);
    found.map_or(c, |(_, translation)| translation)
}

pub(in crate::language::syntax) fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && !is_superscript(c))
}

/// Digits, primes and combining accents may follow a name's first character too.
pub(in crate::language::syntax) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '\u{300}'..='\u{36f}')
}

/// What identifies a variable: `x₁` and `x1` are one name.
pub(in crate::language::syntax) fn name_key(name: &str) -> String {
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    const ORDINARY: &str = "0123456789aehijklmnoprstuvx";
    name.chars().map(|c| if c.is_ascii() { c } else { translated(c, LOWERED, ORDINARY) }).collect()
}

/// The character that a LaTeX command such as `\times` prints.
/// Commands for spacing and sizing give a space.
pub(in crate::language::syntax) fn latex(command: &str) -> Option<char> {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi \
                         rho varsigma sigma tau upsilon phi chi psi omega";
    Some(match command {
        "times" | "cdot" | "ast" => '*',
        "div" => '/',
        "%" | "mod" | "bmod" => '%',
        "in" => '∈',
        "infty" => '∞',
        "le" | "leq" | "leqslant" => '≤',
        "ge" | "geq" | "geqslant" => '≥',
        "ne" | "neq" => '≠',
        "gets" | "leftarrow" => '←',
        "land" | "wedge" => '∧',
        "lor" | "vee" => '∨',
        "lnot" | "neg" => '¬',
        "cup" => '|',
        "cap" | "&" => '&',
        "top" => '⊤',
        "bot" => '⊥',
        "emptyset" | "varnothing" => '∅',
        "mathbb{Z}" => 'ℤ',
        "{" => '{',
        "}" => '}',
        "left" | "right" | "quad" | "qquad" | "," | ";" | ":" | "!" | " " => ' ',
        _ => {
            let (letter, _) = ('α'..='ω').zip(GREEK.split(' ')).find(|&(_, name)| name == command)?;
            letter
        }
    })
}
