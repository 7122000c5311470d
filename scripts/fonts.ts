// Cuts the bundled fonts down to the characters that the page sets.

import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import subsetFont from "subset-font";

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
const LATIN = `${ASCII}’‘“”–—…·`;

// A browser fetches a face only if it sets one of its characters. So those of the first screen have their own.
const COMMON_GREEK = "αγ";
const OTHER_GREEK = "βδεζηθικλμνξοπρστυφχψωΔΓ";
const COMMON_MATH = "+−=<>×÷±≤≥≠⊤⊥⊑⊏⊆⊇∈∪∅∞ℤ♯↦∣⁰¹²³⁴⁵⁶⁷⁸⁹";
const OTHER_MATH = "⊒⊐⊔⊓⊂∉∩℘→←⇄⊢∘∀∃∇⋄⊕∗≈≜⟦⟧⟨⟩⦃⦄∧∨¬✓✗∏⋃↓●⋢△₀₁₂₃₄₅₆₇₈₉";

interface Face {
  family: string;
  source: string;
  characters: string;
}

export interface Font {
  family: string;
  weight: string;
  style: string;
  unicodeRange: string;
  data: Buffer;
}

const FACES: Face[] = [
  { family: "Text", source: "stix-two-text-latin-400-normal", characters: LATIN.replace(/[+=<>]/g, "") },
  { family: "Text", source: "stix-two-text-latin-400-italic", characters: LATIN },
  { family: "Text", source: "stix-two-text-latin-600-normal", characters: LATIN },
  { family: "Text", source: "stix-two-text-greek-400-italic", characters: COMMON_GREEK },
  { family: "Text", source: "stix-two-text-greek-400-italic", characters: OTHER_GREEK },
  { family: "Math", source: "stix-two-math-latin-400-normal", characters: COMMON_MATH + COMMON_GREEK },
  { family: "Math", source: "stix-two-math-latin-400-normal", characters: OTHER_MATH + OTHER_GREEK },
  { family: "Mono", source: "jetbrains-mono-latin-400-normal", characters: `${LATIN}−×÷` },
  { family: "Minus", source: "jetbrains-mono-latin-400-normal", characters: "-" },
];

export const FONT_PACKAGES = ["stix-two-text", "stix-two-math", "jetbrains-mono"].map(
  (name) => `@fontsource/${name}`,
);

/** The characters as CSS's `unicode-range`. */
function rangeOf(characters: string): string {
  const codeOf = (character: string): string => `U+${character.charCodeAt(0).toString(16)}`;
  const others = [...characters.replace(ASCII, "")].map(codeOf);
  return (characters.includes(ASCII) ? ["U+20-7e", ...others] : others).join(",");
}

async function subset({ family, source, characters }: Face): Promise<Font> {
  // Fontsource names a file PACKAGE-SCRIPT-WEIGHT-STYLE.
  const [, name, weight, style] = /^(.*)-\w+-(\d+)-(\w+)$/.exec(source) ?? [];
  const whole = await readFile(`node_modules/@fontsource/${name}/files/${source}.woff2`);
  // Without layout features there are no programming ligatures, so `!=` stays two characters.
  const data = await subsetFont(whole, characters, {
    targetFormat: "woff2",
    keepFeatures: [],
    noHinting: true,
    dropTables: ["MATH"],
  });
  return { family: `Alphagamma ${family}`, weight, style, unicodeRange: rangeOf(characters), data };
}

export function fonts(): Promise<Font[]> {
  return Promise.all(FACES.map(subset));
}

/** The style sheet that declares them, for pages that show text before any script has run. */
export function fontFaces(faces: typeof FONTS, files: Record<string, string>): string {
  const rule = ({ family, weight, style, unicodeRange, file }: (typeof FONTS)[number]): string =>
    `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};font-display:swap;` +
    `unicode-range:${unicodeRange};src:url(${basename(files[file])})}`;
  return faces.map(rule).join("\n");
}
