// Presses the button whose `aria-keyshortcuts` names a key.
//
// The playground's own page hears every key. An element hears only those that are pressed inside it, since
// the slides around it may have their own use for the arrows.

/** Where keys are text, or move a caret or a choice. */
const TAKES_KEYS = "input:not([type=range]), textarea, select, [contenteditable]";

function press(event: KeyboardEvent): void {
  const [target] = event.composedPath();
  if (!(target instanceof Element) || target.closest(TAKES_KEYS)) return;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const playground = target.closest(".playground") ?? document.querySelector("#playground .playground");
  const buttons =
    playground?.querySelectorAll<HTMLElement>(".results:not([inert]) [aria-keyshortcuts]") ?? [];
  const key = event.key.toLowerCase();
  const button = [...buttons].find((each) => each.getAttribute("aria-keyshortcuts")?.toLowerCase() === key);
  if (!button) return;
  event.preventDefault();
  event.stopPropagation();
  button.click();
}

/** A second call adds nothing. */
export function listenForShortcuts(): void {
  addEventListener("keydown", press, { capture: true });
}
