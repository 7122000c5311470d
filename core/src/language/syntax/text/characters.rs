//! Reads the characters of PDFs, word processors and phones as the plain ones that they stand for.

/// The Greek block of Unicode's mathematical alphabets, which repeats in five styles.
const MATH_GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

/// The plain character that `c` stands for, or `None` if it is invisible.
pub(in crate::language::syntax) fn plain(c: char) -> Option<char> {
    let nth = |alphabet: &str, first: char| {
        alphabet.chars().nth((c as usize - first as usize) % alphabet.chars().count())
    };
    Some(match c {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\n' | '!'..='~' => c,
        '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2061}' => {
            return None;
        }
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
        '！'..='～' => char::from_u32(c as u32 - 0xfee0)?,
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

/// A raised digit as a level one. Other characters stay.
pub(in crate::language::syntax) fn level(c: char) -> char {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
}

pub(in crate::language::syntax) fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && !is_superscript(c))
}

pub(in crate::language::syntax) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '\u{300}'..='\u{36f}')
}

/// What identifies a variable: `x₁` and `x1` are one name.
pub(in crate::language::syntax) fn name_key(name: &str) -> String {
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    let lowered =
        |c: char| LOWERED.chars().zip("0123456789aehijklmnoprstuvx".chars()).find(|pair| pair.0 == c);
    name.chars().map(|c| if c.is_ascii() { c } else { lowered(c).map_or(c, |pair| pair.1) }).collect()
}

/// The character that a LaTeX command such as `\times` prints. Commands for spacing and sizing give a space.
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
        _ => return ('α'..='ω').zip(GREEK.split(' ')).find(|pair| pair.1 == command).map(|pair| pair.0),
    })
}
