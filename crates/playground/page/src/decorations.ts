// What the editor draws over its text: the colours of tokens, and the marks of a stage.

import { type ChangeDesc, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";

import type { Colour, Stretch } from "./analysis.ts";

export const setColours = StateEffect.define<Colour[]>();
/** The first stretch is what is pointed at, and the others are related to it. */
export const setMarks = StateEffect.define<Stretch[]>();

/** The classes of the replay page, by the protocol's types of token. */
const CLASSES: Record<string, string | undefined> = {
  keyword: "keyword",
  type: "type",
  function: "function",
  number: "number",
  string: "character",
  comment: "comment",
};

/** Only the text in view is coloured. Until an edit has been analysed, the old colours move with it. */
export const colouring = ViewPlugin.fromClass(
  class {
    decorations = Decoration.none;
    #colours: Colour[] = [];
    #changes: ChangeDesc | undefined;

    update(update: ViewUpdate) {
      let isStale = update.viewportChanged;
      for (const { changes, effects } of update.transactions) {
        if (!changes.empty) {
          this.#changes = this.#changes?.composeDesc(changes.desc) ?? changes.desc;
          isStale = true;
        }
        for (const effect of effects) {
          if (effect.is(setColours))
            [this.#colours, this.#changes, isStale] = [effect.value, undefined, true];
        }
      }
      if (isStale) this.decorations = this.#inView(update.view);
    }

    #inView(view: EditorView): DecorationSet {
      const before = this.#changes?.invertedDesc;
      const ranges = [];
      for (const visible of view.visibleRanges) {
        const start = before?.mapPos(visible.from, -1) ?? visible.from;
        const end = before?.mapPos(visible.to, 1) ?? visible.to;
        for (const { from, to, kind } of this.#colours) {
          if (from > end) break;
          const name = to > start && CLASSES[kind];
          if (name) ranges.push(Decoration.mark({ class: name }).range(from, to));
        }
      }
      const set = Decoration.set(ranges, true);
      return this.#changes ? set.map(this.#changes) : set;
    }
  },
  { decorations: (plugin) => plugin.decorations },
);

export const marking = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, newDoc }) {
    for (const effect of effects) {
      if (!effect.is(setMarks)) continue;
      const ranges = [];
      for (const [index, { from, to }] of effect.value.entries()) {
        const mark = Decoration.mark({ class: index === 0 ? "marked" : "related" });
        if (from < to && to <= newDoc.length) ranges.push(mark.range(from, to));
      }
      return Decoration.set(ranges, true);
    }
    return docChanged ? Decoration.none : marks;
  },
  // As the outer decoration, a mark is one unbroken band over the tokens in it.
  provide: (field) => EditorView.outerDecorations.from(field),
});
