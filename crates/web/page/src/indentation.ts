// A new line is indented like the one before, but that gives way if the user types their own spaces or a bracket.
// So a scenario that is typed key for key comes out as it was printed.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const indented = StateEffect.define();

/** Whether the last thing that happened was a new line with its indentation. */
const isOffered = StateField.define<boolean>({
  create: () => false,
  update: (was, { effects, docChanged, selection }) =>
    effects.some((effect) => effect.is(indented)) || (was && !docChanged && !selection),
});

function beginLine(view: EditorView): boolean {
  const { from, to } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const before = view.state.sliceDoc(line.from, from);
  const insert = `\n${/^[ \t]*/.exec(before)?.[0]}${/[[{] *$/.test(before) ? "  " : ""}`;
  const start = view.state.field(isOffered) && !before.trim() ? line.from : from;
  const selection = { anchor: start + insert.length };
  const changes = { from: start, to, insert };
  view.dispatch({ changes, selection, effects: indented.of(null), userEvent: "input", scrollIntoView: true });
  return true;
}

function giveWay(view: EditorView, from: number, to: number, insert: string): boolean {
  if (!view.state.field(isOffered) || !/^[ [\]]/.test(insert)) return false;
  const start = view.state.doc.lineAt(from).from;
  const end = Math.max(to, view.state.selection.main.head);
  view.dispatch({ changes: { from: start, to: end, insert }, selection: { anchor: start + insert.length }, userEvent: "input.type" });
  return true;
}

export const indentation: Extension = [isOffered, keymap.of([{ key: "Enter", run: beginLine }]), EditorView.inputHandler.of(giveWay)];
