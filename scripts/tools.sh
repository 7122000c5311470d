# shellcheck shell=bash
# Finds the build tools and installs those that are missing. Sourced by `./x`.

TRUNK_VERSION=0.21.14
TOOLS="${ALPHAGAMMA_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/alphagamma}"
WASM=wasm32-unknown-unknown
export PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# apt_install ADVICE PACKAGE...: installs Debian packages, or stops with the advice.
apt_install() {
  local advice=$1 root=()
  shift
  has apt-get || die "$advice"
  if [ "$(id -u)" != 0 ]; then
    has sudo || die "$advice (as root: apt-get install $*)"
    root=(sudo)
  fi
  say "Installing $*"
  { "${root[@]}" apt-get update -qq &&
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"; } >&2 ||
    die "$advice"
}

need_rust() {
  has cargo || die "Install Rust 1.95 or later with rustup, then run this again."
  local minor
  minor=$(rustc --version | cut -d. -f2)
  [ "$minor" -ge 95 ] || die "Rust 1.95 or later is needed, and this is $(rustc --version). Run: rustup update"
  has cc || apt_install "Install a C compiler: Rust needs it to link." build-essential
}

need_linters() {
  { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1 ||
    rustup component add rustfmt clippy || die "Install Rust's rustfmt and clippy components."
}

need_node_modules() {
  local advice="Install Node.js 20.19 or later, with npm."
  { has node && has npm; } || apt_install "$advice" nodejs npm
  [ "$(node --version | sed 's/^v//; s/[.].*//')" -ge 20 ] || die "$advice This is $(node --version)."
  if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
    say "Installing npm packages"
    npm ci --ignore-scripts >&2
    cp package-lock.json node_modules/.installed-lock.json
  fi
}

# cargo_tool COMMAND CRATE VERSION [FLAG...]: builds a tool into the per-user cache, unoptimised because that is quicker.
cargo_tool() {
  local command=$1 crate=$2 version=$3
  shift 3
  [ "$("$command" --version 2>/dev/null)" != "$command $version" ] || return 0
  say "Building $command $version (once; a few minutes)"
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --debug --force --root "$TOOLS" \
    "$crate" --version "$version" --bin "$command" "$@"
  hash -r
}

need_wasm_tools() {
  cargo_tool trunk trunk "$TRUNK_VERSION" --locked
  # The command and the library must have the same version.
  cargo_tool wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM/lib" ]; }
has_debian_rust() { [ -x /usr/bin/cargo ] && [ -e "$(/usr/bin/rustc --print sysroot 2>/dev/null)/lib/rustlib/src/rust/library/std" ]; }

need_wasm_target() {
  has_wasm_target || has_debian_rust ||
    { has rustup && rustup target add "$WASM" 2>/dev/null; } ||
    apt_install "Install Rust's $WASM target: rustup target add $WASM" rustc-web cargo-web rust-web-src
}

# with_wasm COMMAND...: runs a command whose cargo can compile to WebAssembly.
# Without the prebuilt target, Debian's Rust compiles the standard library from its source.
with_wasm() (
  export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}/wasm"
  # Panic messages name source files. The site should not carry the builder's paths.
  for sources in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
    export CARGO_ENCODED_RUSTFLAGS="${CARGO_ENCODED_RUSTFLAGS:+$CARGO_ENCODED_RUSTFLAGS$'\x1f'}--remap-path-prefix=$sources="
  done
  if ! has_wasm_target; then
    local linker
    linker="$(rustc --print sysroot)/lib/rustlib/$(rustc -vV | sed -n 's/^host: //p')/bin/rust-lld"
    [ -x "$linker" ] || die "Install Rust with rustup: its rust-lld links the WebAssembly."
    mkdir -p "$TOOLS/debian-rust"
    ln -sf /usr/bin/cargo /usr/bin/rustc "$TOOLS/debian-rust/"
    export PATH="$TOOLS/debian-rust:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
      CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$linker"
  fi
  "$@"
)

find_chromium() { command -v chromium || command -v chromium-browser || command -v google-chrome; }

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || find_chromium >/dev/null ||
    apt_install "Install Chromium, or set CHROMIUM to the path of Chromium or Chrome." chromium
  export CHROMIUM="${CHROMIUM:-$(find_chromium)}"
}

# need_programs COMMAND:PACKAGE...: the programs that the tests drive, from Debian's packages.
need_programs() {
  local missing=() each
  for each in "$@"; do has "${each%%:*}" || missing+=("${each#*:}"); done
  [ ${#missing[@]} = 0 ] || apt_install "The tests need these programs: ${missing[*]}" "${missing[@]}"
}
