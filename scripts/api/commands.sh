# shellcheck shell=bash
# The commands that compare core's API with the last release. They need its commit. Sourced by `./x`.

RELEASE=1a2cafb
SEMVER_CHECKS_VERSION=0.51.0
API="$TARGET/api"

# describe FOLDER NAME: writes rustdoc's JSON for the core in that checkout to $API/NAME.json.
describe() {
  # The JSON is an unstable feature of rustdoc.
  RUSTC_BOOTSTRAP=1 cargo rustdoc --quiet --locked --manifest-path "$1/core/Cargo.toml" --lib \
    --target-dir "$API/$2" -- -Z unstable-options --output-format json --cap-lints allow
  cp "$API/$2/doc/alphagamma_core.json" "$API/$2.json"
}

describe_both() {
  need_rust
  git cat-file -e "$RELEASE^{commit}" 2>/dev/null ||
    die "This needs the release's commit, $RELEASE. Run: git fetch --unshallow"
  say "Reading the API of $RELEASE and of the working tree"
  rm -rf "$API/checkout"
  mkdir -p "$API/checkout"
  git archive "$RELEASE" | tar -x -C "$API/checkout"
  describe "$API/checkout" "$RELEASE"
  describe . current
}

semver() {
  describe_both
  cargo_tool cargo-semver-checks cargo-semver-checks "$SEMVER_CHECKS_VERSION" compatible --locked
  cargo semver-checks --release-type minor \
    --baseline-rustdoc "$API/$RELEASE.json" --current-rustdoc "$API/current.json"
}

api() {
  case "${1:-}" in new | pin) ;; *) usage ;; esac
  need_node_modules
  describe_both
  if [ "$1" = new ]; then
    tsx scripts/api/additions.ts "$API/$RELEASE.json" "$API/current.json"
  else
    tsx scripts/api/pins.ts "$API/$RELEASE.json" >"$API/pins.rs"
    mv "$API/pins.rs" core/tests/released/pins.rs
  fi
}
