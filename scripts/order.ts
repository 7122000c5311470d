// Puts like functions side by side, since gzip finds only the repeats that are near.

import { FUNCTION } from "./panics.ts";

/** A likeness fades as code comes between. This many phrases are a fair part of gzip's window. */
const FADING_PHRASES = 2000;

interface Candidate {
  text: string;
  phrases: Set<string>;
  /** How much it has in common with the functions that were placed last. */
  likeness: number;
}

/** Each instruction with the next. */
function phrasesOf(text: string): Set<string> {
  const lines = text.split(/\n[ )\n]*/);
  return new Set(lines.map((line, at) => line + lines[at + 1]));
}

/** Each function is followed by the one that is most like it and those just before. */
function byLikeness(functions: string[]): string[] {
  const waiting = new Set(
    functions.map((text): Candidate => ({ text, phrases: phrasesOf(text), likeness: 0 })),
  );
  const owners = new Map<string, Candidate[]>();
  for (const candidate of waiting) {
    for (const phrase of candidate.phrases) {
      if (!owners.has(phrase)) owners.set(phrase, []);
      owners.get(phrase)?.push(candidate);
    }
  }

  const placed: string[] = [];
  while (waiting.size > 0) {
    const next = [...waiting].reduce((best, other) => (other.likeness > best.likeness ? other : best));
    waiting.delete(next);
    placed.push(next.text);
    const fading = Math.exp(-next.phrases.size / FADING_PHRASES);
    for (const other of waiting) other.likeness *= fading;
    for (const phrase of next.phrases) {
      const others = owners.get(phrase) ?? [];
      // A rare phrase says more than a common one.
      for (const other of others) other.likeness += 1 / (others.length * other.phrases.size);
    }
  }
  return placed;
}

/** Takes and gives a module as wasm-dis prints it. */
export function withLikeFunctionsTogether(module: string): string {
  const functions = byLikeness(module.match(FUNCTION) ?? []);
  return module.replace(FUNCTION, () => functions.shift() ?? "");
}
