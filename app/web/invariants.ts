// A program's invariants, in a column beside the editor's lines.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter } from "@codemirror/view";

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
    return Object.assign(document.createElement("div"), {
      textContent: text,
      title: text,
      onclick: () => this.picked(point),
    });
  }
}

type Shown = [RangeSet<Marker>, DecorationSet];

const show = StateEffect.define<Shown>();
const field = StateField.define<Shown>({
  create: () => [RangeSet.empty, Decoration.none],
  update: ([markers, lines], { effects, changes }) =>
    effects.find((effect) => effect.is(show))?.value ?? [markers.map(changes), lines.map(changes)],
  provide: (field) => EditorView.decorations.from(field, (shown) => shown[1]),
});

export const invariantColumn: Extension = [
  field,
  gutter({ class: "glosses", side: "after", markers: (view) => view.state.field(field)[0] }),
];

export function showInvariants(
  state: EditorState,
  labels: InvariantLabel[],
  picked: (point: number) => void,
): StateEffect<Shown> {
  const placed = labels
    .filter(({ line }) => line <= state.doc.lines)
    .map((label) => [label, state.doc.line(label.line).from] as const);
  const lines = placed
    .filter(([label]) => label.class)
    .map(([label, at]) => Decoration.line({ class: label.class }).range(at));
  return show.of([
    RangeSet.of(placed.map(([label, at]) => new Marker(label, picked).range(at))),
    Decoration.set(lines),
  ]);
}
