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
  text: string;
  class: string;
}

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
    const { text, point } = this.label;
    return create("div", { textContent: text, title: text, onclick: () => this.picked(point) });
  }
}

interface Column {
  markers: RangeSet<Marker>;
  /** Gives each line of the text the classes of its label. */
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
    if (label.class) lines.push(Decoration.line({ class: label.class }).range(start));
  }
  return setColumn.of({ markers: RangeSet.of(markers), lines: Decoration.set(lines) });
}
