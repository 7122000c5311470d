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

/** `Label` in labels.rs. */
interface Label {
  point: number;
  className: string;
  pieces: { textContent: string; className: string }[];
  text: string;
}

function read(fields: string): Label {
  const [, point, className, ...rest] = fields.split("\t");
  const pieces = [];
  for (let at = 0; at < rest.length; at += 2) pieces.push({ textContent: rest[at], className: rest[at + 1] });
  return { point: Number(point), className, pieces, text: pieces.map((piece) => piece.textContent).join("") };
}

/** Its label is read only when its line is in sight. */
class Marker extends GutterMarker {
  constructor(
    readonly fields: string,
    readonly picked: (point: number) => void,
  ) {
    super();
    [, , this.elementClass] = fields.split("\t", 3);
  }

  override eq({ fields }: Marker): boolean {
    return fields === this.fields;
  }

  override toDOM(): Node {
    const { text, pieces, point } = read(this.fields);
    const label = create("div", { title: text, onclick: () => this.picked(point) });
    label.append(...pieces.map((piece) => create("span", piece)));
    return label;
  }
}

const setMarkers = StateEffect.define<RangeSet<Marker>>();
const markers = StateField.define<RangeSet<Marker>>({
  create: () => RangeSet.empty,
  // Until new labels come, the old ones move with the edits.
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarkers))?.value ?? old.map(changes),
});

/** Gives each line in sight the classes of its label, and its text, for which `program.css` makes room. */
function lineAttributes({ state, viewport }: EditorView): DecorationSet {
  const lines: Range<Decoration>[] = [];
  state.field(markers).between(viewport.from, viewport.to, (start, _, marker) => {
    const { className, text } = read(marker.fields);
    lines.push(Decoration.line({ attributes: { class: className, "data-gloss": text } }).range(start));
  });
  return Decoration.set(lines, true);
}

export const invariantColumn: Extension = [
  markers,
  EditorView.decorations.of(lineAttributes),
  gutter({ class: "glosses", side: "after", markers: (view) => view.state.field(markers) }),
];

/** `labels` is the text of `Labels` in labels.rs. */
export function showInvariants(
  state: EditorState,
  labels: string,
  picked: (point: number) => void,
): StateEffect<RangeSet<Marker>> {
  const placed: Range<Marker>[] = [];
  for (const fields of labels.split("\n")) {
    const line = Number.parseInt(fields, 10);
    // The text may have lost lines since it was analysed.
    if (line <= state.doc.lines) placed.push(new Marker(fields, picked).range(state.doc.line(line).from));
  }
  return setMarkers.of(RangeSet.of(placed, true));
}
