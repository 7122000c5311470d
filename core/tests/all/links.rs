//! Links open whole, or say that they didn't.

use alphagamma_core::link::Link;
use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;

use crate::generate::Random;

fn links() -> impl Iterator<Item = Link> {
    let mut random = Random::new(10);
    (0..150).map(move |at| {
        let mut link = Link::new(format!("// 🙂 <b>&\0\r\n{}", random.example()));
        link.state.insert("value".into(), format!("-{at} &=\n"));
        link
    })
}

#[test]
fn a_link_survives_markdown_latex_and_chat() {
    for link in links() {
        let code = link.encode();
        assert!(code.ends_with(|c: char| c.is_ascii_alphanumeric()));
        let mangled = [
            format!("#{code}"),
            format!("{code})."),
            format!("{code}%3E"),
            code.replace('_', "\\_"),
            code.replace("---", "—").replace("--", "%E2%80%93"),
            format!("{}%0A%20{}", &code[..20], &code[20..]),
        ];
        for text in mangled {
            assert_eq!(Link::decode(&text).as_ref(), Ok(&link), "{text}");
        }
    }
}

#[test]
fn a_cut_or_changed_link_never_opens_as_another_text() {
    for link in links().take(20) {
        let code = link.encode();
        for at in 0..code.len() {
            for text in [code[..at].to_owned(), format!("{}Q{}", &code[..at], &code[at + 1..])] {
                assert!(Link::decode(&text).ok().is_none_or(|opened| opened == link), "{text}");
            }
        }
        let salvaged = Link::decode(&code[..code.len() - 8]).unwrap_err().salvaged;
        assert!(salvaged.len() > 10 && link.source.starts_with(&salvaged));
    }
}

#[test]
fn a_link_that_inflates_hugely_is_refused() {
    let bomb =
        BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(&vec![b'1'; 50_000_000], 1));
    assert!(Link::decode(&format!("v1.{bomb}")).unwrap_err().message.contains("too long"));
}

#[test]
fn handwritten_links_keep_plus_percent_and_ampersand() {
    assert_eq!(
        Link::decode("#src=given%20x%20in%20+%20&%20odd%0Ax+1%20%%202").unwrap().source,
        "given x in + & odd\nx+1 % 2"
    );
    assert_eq!(Link::decode("#example=X-Minus-X).").unwrap().source, "given x in +\nx - x");
}

#[test]
fn each_kind_of_damage_is_named() {
    let expected = [
        ("src=x%E2%88", "UTF-8"),
        ("example=nope", "`nope`"),
        ("v2.AAAA", "newer version"),
        ("sr", "`#src=`"),
        ("v1.", "cut"),
    ];
    for (fragment, words) in expected {
        assert!(Link::decode(fragment).unwrap_err().message.contains(words), "{fragment}");
    }
}
