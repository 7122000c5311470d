// What the loader, alphagamma.js, and the page's script ask of each other.
//
// A cached loader may run a later release's page script, so these interfaces may grow, but not change.

/** `Setup` in setup.rs. */
export interface Setup {
  compact: boolean;
  small: boolean;
  readonly: boolean;
  predict: boolean;
  tabs: boolean;
  /** The address of the full playground. */
  site: string;
  /** An element's own text. With this or a `fragment`, the page's address is never read. */
  source?: string;
  /** A link's fragment, in place of `source`. */
  fragment?: string;
  /** Fields as in a `#v1.` link. */
  state?: string;
  /** A doubt about the element's text. */
  notice?: string;
  /** A link's fragment for what the reader had come to, in a playground that this one replaces. */
  resumed?: string;
}

/** One release's files, by their plain names. Each failure is an `Error` that names its cause. */
export interface Files {
  readonly urls: Record<string, string>;
  fetch(name: string): Promise<Response>;
  import<Module>(name: string): Promise<Module>;
  /** What stopped a file from running, though it was fetched. */
  explain(name: string, error: unknown): Promise<Error>;
}

/** A running playground. */
export interface Mounted {
  /** Settles once it shows a result or an error. */
  readonly isDrawn: Promise<void>;
  /** Makes its text editable. If a still's field is given, the editor goes on from what was typed there. */
  wake(field?: HTMLTextAreaElement | null): Promise<void>;
  /** A link's fragment for its text and for what is on show. */
  fragment(): string | undefined;
  close(): void;
}

/** The exports of page.js. */
export interface PageScript {
  mount(files: Files, root: Element, setup: Setup): Promise<Mounted>;
  /** Registers the fonts, which a shadow root can't do for itself, and gives the style sheet. */
  style(files: Files): Promise<CSSStyleSheet>;
}
