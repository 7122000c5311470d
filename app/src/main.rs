//! The WebAssembly module. JavaScript calls the library's `exports`, so there is nothing to start.

use alphagamma_app as _;

/// It is both smaller and quicker than the standard library's.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {}
