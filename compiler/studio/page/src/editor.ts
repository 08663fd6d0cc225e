// The text, in CodeMirror. It is the only store: whatever changes the grammar changes this.
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, type StringStream, bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { type ChangeSpec, EditorState } from '@codemirror/state';
import { EditorView, drawSelection, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { button, byId, h, refill } from './dom';
import type { Diagnostic } from './types';

export const reservedWords = new Set(('grammar space start const param figure draw canvas select stop accept merge bag under avoid ' +
  'when do if weight for in and or not inf import else fn ε').split(' '));

function readToken(stream: StringStream, state: { isInComment: boolean }): string | null {
  if (state.isInComment || stream.match('/*')) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (stream.match(/^"(\\.|[^"\\])*"?|^#[0-9a-f]+/i)) return 'string';
  if (stream.match(/^\.\./)) return null;
  if (stream.match(/^(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?/i)) return 'number';
  if (stream.match(/^(->|→|⟶|\|)/)) return 'operator';
  if (!stream.match(/^[\p{L}_][\p{L}\p{M}\p{N}_]*/u)) {
    stream.next();
    return null;
  }
  return reservedWords.has(stream.current()) ? 'keyword' : /^\p{Lu}/u.test(stream.current()) ? 'typeName' : null;
}

const language = StreamLanguage.define({
  startState: () => ({ isInComment: false }),
  token: readToken,
  languageData: { commentTokens: { line: '//' } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: '#687078' },
  { tag: tags.keyword, color: '#17606c', fontWeight: '600' },
  { tag: tags.typeName, color: '#a8430a' },
  { tag: tags.number, color: '#5b4bb0' },
  { tag: tags.string, color: '#2c7236' },
  { tag: tags.operator, color: '#17606c', fontWeight: '700' },
]);

export class Editor {
  private readonly view = new EditorView({ parent: byId('editor') });

  constructor(private readonly onChange: (isTyped: boolean) => void) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.view.state) > 0;
  }

  /** With a history of its own. */
  load(text: string): void {
    this.view.setState(EditorState.create({
      doc: text,
      extensions: [
        lineNumbers(), lintGutter(), history(), drawSelection(), highlightActiveLine(), bracketMatching(), highlightSelectionMatches(),
        language, syntaxHighlighting(colours),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': 'Grammar' }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.onChange(update.transactions.some((each) => each.isUserEvent('input') || each.isUserEvent('delete')));
        }),
      ],
    }));
    this.onChange(false);
  }

  /** One step for undo. */
  change(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  reveal(at: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(at, this.view.state.doc.length) }, scrollIntoView: true });
  }

  showProblems(problems: Diagnostic[]): void {
    const doc = this.view.state.doc;
    const sorted = problems.filter((each) => each.to <= doc.length).sort((a, b) => a.from - b.from);
    const words = (each: Diagnostic): string => each.message + (each.hint ? ` — ${each.hint}` : '');
    this.view.dispatch(setDiagnostics(this.view.state,
      sorted.map((each) => ({ from: each.from, to: each.to, severity: each.isError ? 'error' : 'warning', message: words(each) }))));
    const goTo = (each: Diagnostic): void => {
      this.reveal(each.from);
      this.view.focus();
    };
    refill(byId('problems'), ...sorted.map((each) => h('li', { class: each.isError ? 'error' : 'warning' },
      button(`Line ${doc.lineAt(each.from).number}: ${words(each)}`, () => goTo(each)))));
  }
}
