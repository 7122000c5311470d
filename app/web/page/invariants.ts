// A program's invariants, in a column beside the editor's lines.

import {
  type EditorState,
  type Extension,
  type Range,
  RangeSet,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter } from "@codemirror/view";
import { create } from "../dom.ts";

/** `InvariantLabel` in host.rs. */
export interface InvariantLabel {
  line: number;
  point: number;
  pieces: [text: string, className: string][];
  class: string;
}

const textOf = (label: InvariantLabel): string => label.pieces.map(([text]) => text).join("");

class Marker extends GutterMarker {
  constructor(
    readonly label: InvariantLabel,
    readonly picked: (point: number) => void,
  ) {
    super();
    this.elementClass = label.class;
  }

  override eq({ label }: Marker): boolean {
    return JSON.stringify(label) === JSON.stringify(this.label);
  }

  override toDOM(): Node {
    const { pieces, point } = this.label;
    const label = create("div", { title: textOf(this.label), onclick: () => this.picked(point) });
    label.append(...pieces.map(([textContent, className]) => create("span", { textContent, className })));
    return label;
  }
}

interface Column {
  markers: RangeSet<Marker>;
  /** Gives each line of the text the classes of its label, and its text, for which `program.css` makes room. */
  lines: DecorationSet;
}

const setColumn = StateEffect.define<Column>();
const column = StateField.define<Column>({
  create: () => ({ markers: RangeSet.empty, lines: Decoration.none }),
  update: ({ markers, lines }, { effects, changes }) => {
    const fresh = effects.find((effect) => effect.is(setColumn));
    // Until new labels come, the old ones move with the edits.
    return fresh?.value ?? { markers: markers.map(changes), lines: lines.map(changes) };
  },
  provide: (field) => EditorView.decorations.from(field, ({ lines }) => lines),
});

export const invariantColumn: Extension = [
  column,
  gutter({ class: "glosses", side: "after", markers: (view) => view.state.field(column).markers }),
];

export function showInvariants(
  state: EditorState,
  labels: InvariantLabel[],
  picked: (point: number) => void,
): StateEffect<Column> {
  const markers: Range<Marker>[] = [];
  const lines: Range<Decoration>[] = [];
  for (const label of labels) {
    // The text may have lost lines since it was analysed.
    if (label.line > state.doc.lines) continue;
    const start = state.doc.line(label.line).from;
    markers.push(new Marker(label, picked).range(start));
    const attributes = { class: label.class, "data-gloss": textOf(label) };
    lines.push(Decoration.line({ attributes }).range(start));
  }
  return setColumn.of({ markers: RangeSet.of(markers, true), lines: Decoration.set(lines, true) });
}
