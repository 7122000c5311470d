//! Any fragment opens or is reported, and any text survives a link.

#![no_main]

use alphagamma_core::link::Link;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for link in
        [Link::decode(text), Link::decode(&format!("v1.{text}")), Ok(Link::new(text))].into_iter().flatten()
    {
        assert_eq!(Link::decode(&link.encode()), Ok(link));
    }
});
