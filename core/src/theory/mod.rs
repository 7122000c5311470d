//! What a student reads beside the paper. It has no sentences, no sampling and no caches.

pub mod domain;
pub mod galois;
pub mod interpreter;
pub mod semantics;
pub mod state;
