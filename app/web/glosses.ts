// A program's invariants, in a column beside the editor's lines.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter } from "@codemirror/view";

/** `Gloss` in host.rs. */
export interface Gloss {
  line: number;
  point: number;
  text: string;
  class: string;
}

class Marker extends GutterMarker {
  constructor(
    readonly gloss: Gloss,
    readonly picked: (point: number) => void,
  ) {
    super();
    this.elementClass = gloss.class;
  }

  override eq({ gloss }: Marker): boolean {
    return JSON.stringify(gloss) === JSON.stringify(this.gloss);
  }

  override toDOM(): Node {
    const { text, point } = this.gloss;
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

export const glossColumn: Extension = [
  field,
  gutter({ class: "glosses", side: "after", markers: (view) => view.state.field(field)[0] }),
];

export function showGlosses(
  state: EditorState,
  glosses: Gloss[],
  picked: (point: number) => void,
): StateEffect<Shown> {
  const placed = glosses
    .filter(({ line }) => line <= state.doc.lines)
    .map((gloss) => [gloss, state.doc.line(gloss.line).from] as const);
  const lines = placed
    .filter(([gloss]) => gloss.class)
    .map(([gloss, at]) => Decoration.line({ class: gloss.class }).range(at));
  return show.of([
    RangeSet.of(placed.map(([gloss, at]) => new Marker(gloss, picked).range(at))),
    Decoration.set(lines),
  ]);
}
