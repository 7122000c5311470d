#!/usr/bin/env bash
# The project's commands. Each installs what it needs.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/tools.sh
. scripts/tools.sh

build() {
  need_rust
  need_node_modules
  need_wasm_target
  need_wasm_tools
  say "Building dist/"
  with_wasm trunk build
}

lint() {
  need_rust
  need_linters
  need_node_modules
  say "Checking formatting, lints and types"
  cargo fmt --all --check
  cargo clippy --locked --workspace --all-targets -- -D warnings
  biome ci --error-on-warnings
  tsc
  tsx --test --test-reporter=dot scripts/*.test.ts
}

case "${1:-}" in
  serve)
    build
    exec node lib/serve.js "${@:2}"
    ;;
  build) build ;;
  lint) lint ;;
  layout)
    need_node_modules
    tsx scripts/layout.ts "${@:2}"
    ;;
  test)
    need_programs git:git gcc:gcc pdflatex:texlive-latex-base pdftotext:poppler-utils pandoc:pandoc \
      mkdocs:mkdocs coqc:coq ocamlopt:ocaml
    lint
    say "Running the Rust tests"
    cargo test --locked --workspace
    build
    need_chromium
    say "Running the browser tests"
    playwright test
    ;;
  bench)
    build
    need_chromium
    [ $# -gt 1 ] || cargo bench --locked --package alphagamma-core --bench scaling --bench best
    tsx bench/index.ts "${@:2}"
    ;;
  screenshot)
    build
    need_chromium
    tsx scripts/screenshot.ts
    ;;
  *)
    cat >&2 <<'USAGE'
usage: ./x COMMAND

  serve       build the playground and serve it (PORT sets the port, 8080 by default)
  build       build the static site into dist/
  test        run the linters and every test
  lint        run the linters alone
  layout      check core's floors, and count the long lines
  bench       measure size, latency, throughput and scaling
  screenshot  regenerate the README's screenshot
USAGE
    exit 2
    ;;
esac
