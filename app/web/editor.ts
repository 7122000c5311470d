// CodeMirror, with colours and marks that come from Rust.

import {
  cursorDocEnd,
  cursorDocStart,
  deleteCharBackward,
  deleteCharForward,
  history,
  historyKeymap,
  insertNewline,
  isolateHistory,
  selectAll,
} from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import { type InvariantLabel, invariantColumn, showInvariants } from "./invariants.ts";

/** `Annotation` in host.rs. */
interface Annotation {
  range: [number, number];
  kind: "error" | "warning" | "selected";
  message: string;
}

/** Gives triples of start, end and an index into `TOKENS`. */
export type Highlighter = (text: string) => Uint32Array;

const TOKENS = ["keyword", "constant", "comment"].map((name) => Decoration.mark({ class: `token-${name}` }));
const SELECTED = Decoration.mark({ class: "selected-source" });

/** Colours stop after this many characters, so that a key costs little however long the text is. */
const COLOURED_LENGTH = 30_000;

/** The browser does the rest. CodeMirror's standard keymap would bring its whole language package along. */
const KEYS = [
  { key: "Enter", run: insertNewline, shift: insertNewline },
  { key: "Backspace", run: deleteCharBackward, shift: deleteCharBackward },
  { key: "Delete", run: deleteCharForward },
  { key: "Mod-a", run: selectAll },
  { key: "Mod-Home", run: cursorDocStart },
  { key: "Mod-End", run: cursorDocEnd },
  ...historyKeymap,
];

const setSelectedMark = StateEffect.define<DecorationSet>();
/** The mark on the subexpression that is pictured. */
const selectedMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, change) =>
    change.effects.find((effect) => effect.is(setSelectedMark))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

function colours(highlight: Highlighter): Extension {
  return EditorView.decorations.compute(["doc"], (state) => {
    const triples = highlight(state.sliceDoc(0, COLOURED_LENGTH));
    const marks = new RangeSetBuilder<Decoration>();
    for (let at = 0; at < triples.length; at += 3) {
      const [start, end, token] = triples.subarray(at, at + 3);
      marks.add(start, end, TOKENS[token]);
    }
    return marks.finish();
  });
}

/** The one replacement that turns `old` into `text`, and leaves their common prefix and suffix alone. */
function difference(old: string, text: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, text.length);
  let prefix = 0;
  while (prefix < shorter && old[prefix] === text[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && old.at(-1 - suffix) === text.at(-1 - suffix)) suffix++;
  return { from: prefix, to: old.length - suffix, insert: text.slice(prefix, text.length - suffix) };
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    parent: Element,
    text: string,
    readonly: boolean,
    changed: (text: string) => void,
    highlight: Highlighter,
  ) {
    this.extensions = [
      history(),
      keymap.of(KEYS),
      lineNumbers(),
      EditorState.readOnly.of(readonly),
      highlightSpecialChars(),
      colours(highlight),
      selectedMark,
      invariantColumn,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Source text", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) changed(update.state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions: this.extensions });
  }

  destroy(): void {
    this.view.destroy();
  }

  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Changes only what differs, so that the cursor stays. It is one step of the undo history. */
  write(text: string): void {
    if (this.view.state.readOnly) return;
    const changes = difference(this.view.state.doc.toString(), text);
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  invariants(labels: InvariantLabel[], picked: (point: number) => void): void {
    this.view.dispatch({ effects: showInvariants(this.view.state, labels, picked) });
  }

  annotate(annotations: Annotation[]): void {
    const diagnostics: Diagnostic[] = [];
    let selected = Decoration.none;
    for (const { range, kind, message } of annotations) {
      const [from, to] = range;
      if (kind === "selected") selected = Decoration.set(SELECTED.range(from, to));
      else diagnostics.push({ from, to, severity: kind, message: message.replaceAll("`", "") });
    }
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {
      effects: setSelectedMark.of(selected),
    });
  }
}
