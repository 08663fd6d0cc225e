// Puts the page together.
import { complaintOf } from './api';
import { Derivation } from './derivation';
import { byId, h, notify } from './dom';
import { Workbench } from './drawing/workbench';
import { Editor } from './editor';
import { Files } from './files';
import { Gallery } from './gallery';
import { showRules } from './rules';
import { runControls, showLooks, showParams } from './settings';
import { Stage } from './stage';
import './studio.css';
import './drawing/workbench.css';
import { Timeline } from './timeline';

const derivation = new Derivation();
const editor: Editor = new Editor((isTyped) => {
  files.keep();
  derivation.setText(editor.text, isTyped);
});
const stage = new Stage(derivation);
const gallery = new Gallery(derivation);
const workbench = new Workbench(derivation, editor, () => gallery.setOpen(false));
const files = new Files(editor, derivation, () => {
  workbench.close();
  stage.fit();
});
new Timeline(derivation);
byId('toolbar').append(gallery.tabs, h('span', { class: 'spring' }), runControls(derivation));
showRules(derivation, stage, workbench);
showParams(derivation);
showLooks(derivation);
derivation.on(['description'], () => editor.showProblems(derivation.description!.diagnostics));

const divider = byId('divider');
const setTextWidth = (pixels: number): void => document.body.style.setProperty('--text-width', `${pixels}px`);
divider.addEventListener('pointerdown', (event) => {
  event.preventDefault();
  divider.setPointerCapture(event.pointerId);
});
divider.addEventListener('pointermove', (event) => divider.hasPointerCapture(event.pointerId) && setTextWidth(event.clientX));
divider.addEventListener('keydown', (event) => setTextWidth(byId('source').offsetWidth + ({ ArrowLeft: -40, ArrowRight: 40 }[event.key] ?? 0)));

addEventListener('keydown', (event) => {
  const isInText = (event.target as Element).closest('.cm-editor, input:not([type=checkbox], [type=range])');
  if (!(event.ctrlKey || event.metaKey) || isInText || !['z', 'y'].includes(event.key.toLowerCase())) return;
  event.preventDefault();
  if (event.key === 'z' && !event.shiftKey) editor.undo();
  else editor.redo();
});

files.start().catch((error: unknown) => notify(complaintOf(error) ?? ''));
