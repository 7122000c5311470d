// Makes each of Rust's panics a bare trap, which saves the first download 5 KB. Stable Rust has no flag for this.
// The core is pure, so the command line shows the message of a panic in it, given the same text.

/** The mangled names of functions that never return. */
const PANICS =
  /4core9panicking|(unwrap|expect|assert)_failed|(slice_index|slice_error|len_mismatch)_fail|raw_vec12handle_error|capacity_overflow|handle_alloc_error|panic_already/;

/** A function as wasm-dis prints it: its head, the lines of its body, and a `)`. */
const FUNCTION = /^( \(func (\S+).*)\n(?: {2}.*\n)* \)/gm;

export function withBarePanics(module: string): string {
  return module.replace(FUNCTION, (whole, head: string, name: string) => {
    const isPanic = PANICS.test(name) && !/Payload|drop_in_place/.test(name) && !head.includes("(result");
    return isPanic ? `${head}\n  (unreachable)\n )` : whole;
  });
}
