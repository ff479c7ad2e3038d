// The scenario's text, in CodeMirror.
import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { complete } from "./completion";
import type { Doc } from "./documents";
import { byId, onClick } from "./dom";
import { indentation } from "./indentation";
import type { Fault } from "./protocol";

/** One drag of a slider or a point, which is one step to undo. */
export interface Gesture {
  began: number;
  hasChanged: boolean;
}

export const newGesture = (): Gesture => ({ began: Date.now(), hasChanged: false });

const goesOn = Annotation.define<boolean>();

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--text)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: tags.atom, fontWeight: "600" },
]);

export interface Hooks {
  edited: (text: string) => void;
  /** Each may undo something that is no change of the text, and returns whether it did. One is asked before
   * the text's own history, and the other once that is used up. */
  undoFirst: () => boolean;
  undoLast: () => boolean;
}

export class Editor {
  #view = new EditorView({ parent: byId("editor") });
  #extensions: Extension;

  constructor(private readonly hooks: Hooks) {
    const undoKey = { key: "Mod-z", run: () => this.#undo(), preventDefault: true };
    this.#extensions = [
      lineNumbers(),
      lintGutter(),
      history({ joinToEvent: (change, isAdjacent) => change.annotation(goesOn) ?? isAdjacent }),
      StreamLanguage.define(toml),
      syntaxHighlighting(colours),
      bracketMatching(),
      autocompletion({ override: [complete], icons: false }),
      indentation,
      // Tab is left alone, so that it leads out of the editor.
      keymap.of([undoKey, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The scenario, in TOML" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && hooks.edited(this.text)),
    ];
    onClick("undo", () => this.#undo());
    onClick("redo", () => redo(this.#view));
    document.addEventListener("keydown", (event) => this.#undoFromAnywhere(event));
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Leaves the state of the editor with the document `before`, and takes up that of `doc`. */
  show(doc: Doc, before: Doc): void {
    if (this.text === before.text) before.editor = this.#view.state;
    const state = doc.editor?.doc.toString() === doc.text ? doc.editor : undefined;
    this.#view.setState(state ?? EditorState.create({ doc: doc.text, extensions: this.#extensions }));
    // The editor has made all line ends alike.
    doc.text = this.text;
  }

  /** Changes the text into `text`, and touches only the part that differs. */
  rewrite(text: string, gesture: Gesture): void {
    const old = this.text;
    if (text === old) return;
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    let kept = 0;
    while (kept < Math.min(old.length, text.length) - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    // The history joins changes that are close in time, so all of a gesture's get the time of its first.
    const joining = gesture.hasChanged ? goesOn.of(true) : isolateHistory.of("before");
    gesture.hasChanged = true;
    this.#view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: [joining, Transaction.time.of(gesture.began)],
    });
  }

  underline(faults: Fault[]): void {
    const { state } = this.#view;
    const diagnostics = faults.flatMap(({ place, message, severity }) => {
      if (!place) return [];
      const from = Math.min(place[0], state.doc.length);
      return [{ from, to: Math.min(place[1], state.doc.length), message, severity }];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  #undo(): boolean {
    return this.hooks.undoFirst() || undo(this.#view) || this.hooks.undoLast();
  }

  /** After a drag the focus is on a slider or a handle, where the editor's own keys do not reach. */
  #undoFromAnywhere(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isCommand = (event.ctrlKey || event.metaKey) && (key === "z" || key === "y");
    if (!isCommand || document.activeElement?.closest("#editor, #name, dialog")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo(this.#view);
    else this.#undo();
  }
}
