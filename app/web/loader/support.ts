// Which browsers can run the playground. This file, and each loader up to its call, must run in the older ones too.

/** docs/embedding.md gives the same versions, and the features that set them. */
const OLDEST = "Safari 16.4, Chrome or Edge 117, Firefox 121";

/** Why this browser can't run the playground, if it can't. */
export function whyUnsupported(): string | undefined {
  const hasFeatures =
    "DecompressionStream" in window &&
    "adoptedStyleSheets" in document &&
    CSS.supports("selector(:has(a))") &&
    CSS.supports("grid-template-rows", "subgrid");
  if (!hasFeatures) return `This browser is too old to run Alphagamma, which needs ${OLDEST}, or later.`;
  if (typeof WebAssembly === "undefined")
    return "Alphagamma needs WebAssembly, which is turned off in this browser.";
  return undefined;
}
