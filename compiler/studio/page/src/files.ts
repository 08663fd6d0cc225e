// New, open, save and export. Only the file that the studio was started on is saved in place; any other text is
// downloaded. What is unsaved is kept in the browser, and comes back after a reload.
import { Refusal, call, complaintOf } from './api';
import type { Derivation } from './derivation';
import { askUser, button, byId, h, menuButton, notify, refill } from './dom';
import type { Editor } from './editor';
import type { DiskFile } from './types';

declare const EXAMPLES: { space: string; name: string; text: string }[];

const templates: Record<string, string> = {
  grid: 'start S;\n\nS -> d;\n',
  word: 'space word;\nstart S;\n\nS -> a S b | a b;\n',
  plane: 'space plane;\nstop depth 5;\nstart S;\n\nS -> square;\n',
  lines: 'space lines;\nstop steps 20;\nstart line(0,0, 1,0);\n\nline(0,0, 1,0) -> line(0,0, 1,0);\n',
  voxels: 'space voxels;\nstart S;\n\nS -> b;\n',
};

/** `saved` is the text as it was opened or last saved. A `version` says that it is the studio's file. */
interface OpenText { name: string; text: string; saved: string; version: string | null }

function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  h('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

function report(error: unknown): void {
  notify(complaintOf(error) ?? '');
}

export class Files {
  private path: string | null = null;
  private open: OpenText = { name: '', text: '', saved: '', version: null };

  constructor(private readonly editor: Editor, private readonly derivation: Derivation, private readonly onOpen: () => void) {
    const picker = h('input', { type: 'file', accept: '.bcsg,.txt', hidden: true, 'aria-label': 'File to open' });
    picker.addEventListener('change', () => this.openPicked(picker).catch(report));
    refill(byId('file-menus'),
      menuButton('New', () => Object.entries(templates).map(([space, text]) => button(`A ${space} grammar`, () => this.replace(`${space}.bcsg`, text)))),
      menuButton('Examples', () => [h('div', { class: 'columns' }, ...Object.keys(templates).map((space) => h('div', {}, h('h2', {}, space),
        ...EXAMPLES.filter((each) => each.space === space).map((each) => button(each.name.replace(/\.bcsg$/, ''), () => this.replace(each.name, each.text))))))]),
      menuButton('Open', () => [button('A file on this computer…', () => picker.click()),
        this.path !== null && button(`${this.fileName} from disk`, () => this.reopen().catch(report))]),
      button('Save', () => this.save(), { title: 'Ctrl+S' }),
      menuButton('Export', () => this.exports()), picker);
    addEventListener('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== 's') return;
      event.preventDefault();
      void this.save();
    });
  }

  private get fileName(): string {
    return this.path!.replace(/.*\//, '');
  }

  private get draftKey(): string {
    return `bcsg draft ${this.path ?? ''}`;
  }

  async start(): Promise<void> {
    const disk: DiskFile = await (await call('file')).json();
    this.path = disk.path;
    const draft: OpenText | null = JSON.parse(sessionStorage.getItem(this.draftKey) ?? localStorage.getItem(this.draftKey) ?? 'null');
    const first = EXAMPLES.find((each) => each.name === 'letter-e.bcsg')!;
    if (draft && (draft.version === null || (draft.text !== draft.saved && draft.text !== disk.text))) this.show(draft);
    else if (disk.path !== null) this.showDisk(disk);
    else this.show({ name: disk.text ? 'stdin.bcsg' : first.name, text: disk.text || first.text, saved: disk.text || first.text, version: null });
  }

  private showDisk(disk: DiskFile): void {
    this.show({ name: this.fileName, text: disk.version === '' ? templates.grid : disk.text, saved: disk.text, version: disk.version });
  }

  private show(text: OpenText): void {
    this.open = text;
    this.onOpen();
    this.derivation.reset(text.name);
    this.editor.load(text.text);
  }

  /** After each change. A tab remembers its own text; the browser, the latest unsaved one. */
  keep(): void {
    const { name, saved, version } = this.open;
    this.open.text = this.editor.text;
    const isUnsaved = this.open.text !== saved;
    try {
      sessionStorage.setItem(this.draftKey, JSON.stringify(this.open));
      if (isUnsaved) localStorage.setItem(this.draftKey, JSON.stringify(this.open));
      else localStorage.removeItem(this.draftKey);
    } catch {
      notify('The browser has no room to keep this text over a reload.');
    }
    refill(byId('file-name'), name, isUnsaved && h('em', {}, 'not saved'));
    byId('file-name').title = version === null ? 'Save downloads this text.' : this.path!;
    document.title = `${isUnsaved ? '• ' : ''}${name} – bcsg studio`;
  }

  private async mayDiscard(): Promise<boolean> {
    const { name, text, saved } = this.open;
    return text === saved || Object.values(templates).includes(text) ||
      (await askUser(`${name} has changes that are not saved.`, ['Discard them'])) !== '';
  }

  /** It goes into the studio's file only while that is empty. */
  private async replace(name: string, text: string): Promise<void> {
    if (!(await this.mayDiscard())) return;
    const isBlankFile = this.open.version !== null && this.open.saved.trim() === '';
    this.show(isBlankFile ? { ...this.open, text } : { name, text, saved: text, version: null });
  }

  private async openPicked(picker: HTMLInputElement): Promise<void> {
    const file = picker.files![0];
    const text = await (await call('decode', file)).text();
    picker.value = '';
    await this.replace(file.name, text);
  }

  private async reopen(): Promise<void> {
    if (await this.mayDiscard()) this.showDisk(await (await call('file')).json());
  }

  private downloadText(): void {
    download(this.open.name, new Blob([this.open.text], { type: 'text/plain' }));
  }

  private async save(): Promise<void> {
    const open = this.open, { text, version } = open;
    try {
      if (version === null) this.downloadText();
      else open.version = ((await (await call('save', { text, version })).json()) as DiskFile).version;
      open.saved = text;
      this.keep();
      notify(version === null ? `Downloaded ${open.name}.` : `Saved ${open.name}.`);
    } catch (error) {
      if (error instanceof Refusal && error.status === 409) await this.settleConflict().catch(report);
      else report(error);
    }
  }

  private async settleConflict(): Promise<void> {
    const answer = await askUser(`${this.open.name} has changed on disk since it was opened, so it was not overwritten. If you load it, Undo brings your text back.`,
      ['Download my text', 'Load the file']);
    if (answer === 'Download my text') this.downloadText();
    if (answer !== 'Load the file') return;
    const disk: DiskFile = await (await call('file')).json();
    this.open = { ...this.open, saved: disk.text, version: disk.version };
    this.editor.change({ from: 0, to: this.editor.text.length, insert: disk.text });
  }

  private exports(): HTMLElement[] {
    const { derivation } = this;
    const stem = this.open.name.replace(/\.[^.]*$/, ''), space = derivation.model?.space;
    const entry = (text: string, name: string, fetchIt: () => Promise<Response>): HTMLElement =>
      button(text, () => fetchIt().then(async (response) => download(name, await response.blob())).catch(report), { disabled: derivation.isStale });
    const asked = (text: string, extension: string, kind: string, format: string): HTMLElement =>
      entry(text, `${stem}-${derivation.seed}.${extension}`, () => derivation.ask({ kind, ...derivation.place(derivation.step) }, ['--format', format]));
    const formats = ['svg', 'png', 'pdf', 'json', ...(space === 'voxels' ? ['glb', 'stl'] : space === 'grid' || space === 'word' ? ['text'] : [])];
    const traces = [['jsonl', 'For --replay'], ['txt', 'As a table'], ['tex', 'As LaTeX'], ['dot', 'As a graph']];
    return [h('h2', {}, 'The form on show'),
      ...formats.map((format) => asked(format === 'text' ? 'Text' : format.toUpperCase(), format === 'text' ? 'txt' : format, 'form', format)),
      h('h2', {}, 'The steps to it'), ...traces.map(([extension, text]) => asked(`${text} (.${extension})`, extension, `trace-${extension}`, 'none')),
      h('h2', {}, 'The grammar'), button('Its text (.bcsg)', () => this.downloadText()),
      entry('Generated C (.c)', `${stem}.c`, () => call('emit', { name: derivation.name, text: derivation.text }))];
  }
}
