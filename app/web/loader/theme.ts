// Follows the host page's theme, however its switch works. A page with light text is dark.

import { create } from "../dom.ts";

/** Text counts as light above two thirds of full green, the channel that weighs most in brightness. */
const LIGHT_TEXT_GREEN = 2 / 3;

/** Mixing gives any colour in one notation. The transition makes an event of each change, whatever its cause. */
const PROBE_STYLE =
  "position: absolute; background-color: color-mix(in srgb, currentcolor, currentcolor); transition: color 1ms";

/** An empty element that inherits the colour of the page's text. */
export function themeProbe(changed: () => void): HTMLElement {
  const probe = create("span", { ontransitionend: changed });
  probe.style.cssText = PROBE_STYLE;
  return probe;
}

export function themeAt(probe: HTMLElement): string {
  const [, green] = /srgb \S+ (\S+)/.exec(getComputedStyle(probe).backgroundColor) ?? [];
  return Number(green) > LIGHT_TEXT_GREEN ? "dark" : "light";
}
