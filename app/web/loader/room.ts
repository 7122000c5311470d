// Keeps the page from jumping when an element arrives.
//
// A still has its final height already. For any other element the height is a guess, and the box keeps that
// height for as long as a change would move something that the reader sees.

/** What the guess goes by. */
export interface Outline {
  /** Missing if the text is in a file or in the gallery. */
  text: string | undefined;
  view: string;
  small: boolean;
  predict: boolean;
  tabs: boolean;
}

/** The widths in pixels up to which each column of `VIEW_HEIGHTS` holds. The layouts change near them. */
const WIDTHS = [480, 660, 780, 950, Infinity];

/** Each view's height without its text. Five in six of the gallery's examples fit, or more. */
const VIEW_HEIGHTS: Record<string, number[]> = {
  picture: [1090, 1035, 560, 500, 485],
  calculation: [1295, 1205, 1115, 790, 775],
  connection: [1280, 1145, 1095, 925, 855],
  tables: [660, 660, 435, 405, 405],
  comparison: [1480, 1430, 1375, 635, 630],
  plain: [315, 280, 240, 220, 220],
  program: [945, 625, 610, 610, 400],
  graph: [705, 665, 665, 665, 505],
  equations: [630, 585, 560, 560, 445],
  iteration: [755, 670, 670, 670, 510],
  relations: [1150, 900, 800, 800, 700],
  predict: [225, 175, 120, 120, 120],
  small: [290, 220, 205, 185, 185],
};
const FLOW_VIEWS = ["graph", "equations", "iteration", "relations"];
const LINE_HEIGHT = 24;
const TABS_HEIGHT = 60;
const USUAL_LINES = 3;
const MOST_LINES = 12;
const SMALL_HEIGHT = 300;

export function guessHeight({ text, view, small, predict, tabs }: Outline, width: number): number {
  const isProgram = /;|:=/.test(text?.replace(/\/\/.*/g, "") ?? "");
  const ofProgram = FLOW_VIEWS.includes(view) ? view : "program";
  const kind = predict ? "predict" : isProgram ? ofProgram : small ? "small" : view;
  const heights = VIEW_HEIGHTS[kind] ?? VIEW_HEIGHTS.picture;
  const lines = Math.min(
    text?.trim().split("\n").length ?? USUAL_LINES,
    isProgram ? 2 * MOST_LINES : MOST_LINES,
  );
  const height =
    heights[WIDTHS.findIndex((most) => width < most)] + lines * LINE_HEIGHT + (tabs ? TABS_HEIGHT : 0);
  return kind === "small" ? Math.min(height, SMALL_HEIGHT) : height;
}

/** The top of the first thing after the element that takes up room. */
function topOfWhatFollows(element: Element): number {
  const range = document.createRange();
  for (let outer: Node | null = element; outer; outer = outer.parentNode) {
    for (let next = outer.nextSibling; next; next = next.nextSibling) {
      range.selectNode(next);
      const { top, height } = range.getBoundingClientRect();
      if (height > 0) return top;
    }
  }
  return Infinity;
}

export class Room {
  private readonly observer = new IntersectionObserver(() => this.releaseIfUnseen());
  private readonly listeners = new AbortController();

  /** Without a `height`, the box keeps the one that it has, to the fraction of a pixel. */
  constructor(
    private readonly element: HTMLElement,
    private readonly box: HTMLElement,
    height = Number.parseFloat(getComputedStyle(box).height),
  ) {
    if (height > 0) box.style.height = `${height}px`;
    box.classList.add("held");
  }

  /** The content has come. Once the reader acts on it or resizes the window, a change is no surprise. */
  fill(): void {
    const options = { signal: this.listeners.signal, capture: true };
    for (const type of ["click", "keydown", "input"])
      this.box.addEventListener(type, () => this.release(), options);
    addEventListener("resize", () => this.release(), options);
    this.observer.observe(this.element);
    this.releaseIfUnseen();
  }

  private releaseIfUnseen(): void {
    const before = topOfWhatFollows(this.element);
    const { bottom, height } = this.element.getBoundingClientRect();
    const isAbove = height > 0 && bottom <= 0;
    if (height > 0 && !isAbove && before < innerHeight) return;
    this.release();
    // Most browsers have done this by themselves, and then there is nothing left to scroll.
    if (isAbove && before < Infinity)
      scrollBy({ top: topOfWhatFollows(this.element) - before, behavior: "instant" });
  }

  release(): void {
    this.observer.disconnect();
    this.listeners.abort();
    this.box.style.height = "";
    this.box.classList.remove("held");
  }
}
