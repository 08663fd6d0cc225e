// Editing a grammar and watching it derive. What the page shows is held to what `bcsg run` gives.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';

const row = 'param long = 3;\nbag n;\ngrow: S -> d S[1,0] when n < long do n += 1;\nend: S -> e when n == long;\n';
const exported = async (studio) => JSON.parse(readFileSync(await studio.download('Export', 'JSON'), 'utf8'));
const cells = ({ form }) => form.map(({ label, at }) => `${label}${at}`).sort();

export async function edits_show_in_place_and_in_the_picture(studio, page) {
  await studio.open('row.bcsg', row);
  await studio.atStep(4);
  await studio.type('// 𝔸 ünïcode\nbag n;\nS -> d when m > 0;');
  await studio.says(/Line 3: .*`m`/, '#problems');
  assert.equal(await page.locator('.cm-lintRange-error').textContent(), 'm');
  await studio.says(/picture is from before/);
  await studio.type('S -> S[1,0] d;');
  await studio.type(row.replace('3', '7'));
  await studio.atStep(8);
  assert.equal(await page.locator('#problems li').count(), 0);

  await studio.click('Raise long');
  await studio.atStep(9);
  await studio.choose('Shape of d', 'circle');
  await page.getByLabel('Colour of d').fill('#123456');
  await studio.click('Save');
  assert.equal(readFileSync(await studio.download('Export', 'SVG'), 'utf8'),
    studio.run('run', 'row.bcsg', '--seed', 1, '-D', 'long=8', '--shape', 'd=circle', '--fill', 'd=#123456', '--format', 'svg'));
  assert.equal(readFileSync(await studio.download('Export', 'PNG')).toString('latin1', 1, 4), 'PNG');
  assert.equal(readFileSync(await studio.download('Export', 'PDF')).toString('latin1', 0, 4), '%PDF');
  assert.equal(readFileSync(await studio.download('Export', 'Text'), 'utf8'), 'dddddddde\n');
  assert.equal(readFileSync(await studio.download('Export', /Generated C/), 'utf8'), studio.run('emit', 'row.bcsg', '--standalone', '-o', '-'));

  await page.mouse.move(640, 300);
  const width = async () => (await page.locator('.layer').first().boundingBox()).width, before = await width();
  await studio.click('Zoom in');
  assert.ok(Math.abs((await width()) / before - 1.4) < 0.01);
}

export async function stepping_shows_the_bag_and_what_stops_a_rule(studio, page) {
  await studio.open('row.bcsg', row);
  await studio.click('To the start');
  await studio.atStep(0);
  await studio.says(/grow.*can fire at 1 place/, '#rules .lit');
  await studio.says('needs n = 3, but it is 0', '#rules .bound');
  await page.locator('#rules img').nth(1).waitFor();
  await studio.click('Step forward');
  await studio.atStep(1);
  await page.locator('#stage').press('ArrowRight');
  await studio.atStep(2);
  await studio.says(/^2$/, '#bag dd');
  await studio.click('Step back');
  await studio.atStep(1);
  await page.getByLabel('Step', { exact: true }).fill('3');
  await studio.atStep(3);
  await studio.says('needs n < 3, but it is 3', '#rules .bound');
  await studio.click('Play or pause');
  await studio.says(/Complete after 4 steps/);
}

export async function a_derivation_by_hand_replays(studio, page) {
  await studio.open('walk.bcsg', 'bag n;\nunder rotate;\navoid present;\nS -> d S[1,0] when n < 9 do n += 1 | e when n == 9;\n');
  await studio.click('Derive it by hand');
  await studio.atStep(0);
  await page.locator('.site').hover();
  await page.locator('.previewing').waitFor();
  for (const [step, way] of [[1, 'way 2 of 4'], [2, 'way 2 of 3']]) {
    await page.locator('.site').click();
    await page.getByRole('menuitem', { name: way }).hover();
    await page.locator('.previewing').waitFor();
    await studio.shoot('choosing');
    await studio.click(new RegExp(way), 'menuitem');
    await studio.atStep(step);
  }
  await page.locator('.site').press('Enter');
  await page.keyboard.press('Enter');
  await studio.atStep(3);
  const trace = await studio.download('Export', /For --replay/);
  assert.deepEqual(cells(studio.derive('--replay', trace)), ['S1,2', 'd0,0', 'd0,1', 'd0,2']);
  assert.deepEqual(cells(await exported(studio)), ['S1,2', 'd0,0', 'd0,1', 'd0,2']);
}

export async function every_space_can_be_stepped_by_hand(studio, page) {
  await studio.open();
  await studio.shoot('first');
  for (const name of ['anbncn', 'mondrian', 'squares-emergent', 'castle']) {
    await studio.pick('Examples', name);
    await studio.says(name, '#file-name');
    await studio.settled();
    await studio.shoot(name);
    await studio.click('To the start');
    for (const step of [0, 1, 2]) {
      await studio.atStep(step);
      await page.locator('.site').last().press('Enter');
      if (await page.getByRole('menu').isVisible()) await page.keyboard.press('Enter');
    }
    await studio.atStep(3);
    await studio.shoot(`${name}-stepped`);
    studio.file = await studio.download('Export', /Its text/);
    assert.deepEqual(studio.derive('--replay', await studio.download('Export', /For --replay/)).form, (await exported(studio)).form);
  }
  const mark = () => page.locator('.site polygon').first().getAttribute('points'), before = await mark();
  await page.locator('#stage canvas').hover({ position: { x: 20, y: 20 } });
  await page.mouse.down();
  await page.mouse.move(600, 200, { steps: 2 });
  await page.mouse.up();
  assert.notEqual(await mark(), before);
  assert.equal(readFileSync(await studio.download('Export', 'GLB')).toString('latin1', 0, 4), 'glTF');
}

export async function the_gallery_and_the_selector_choose_a_derivation(studio, page) {
  await studio.open('two.bcsg', 'bag n;\nstart S S[0,2];\nS -> a S[1,0] when n < 12 do n += 1 | b S[1,0] when n < 12 do n += 1 | ε when n == 12;\n');
  await studio.click('Gallery');
  await page.locator('.tiles img').nth(11).waitFor();
  await studio.shoot('gallery');
  await studio.click('Seed 5');
  await studio.choose('selector', 'oldest');
  await studio.settled();
  assert.deepEqual(await exported(studio), studio.derive('--seed', 5, '--select', 'oldest'));
}

export async function a_runaway_or_a_dead_end_is_explained(studio) {
  await studio.open('away.bcsg', 'bag n;\nS -> d S[1,0] do n += 1;\n');
  await studio.says(/does not end: the step limit/);
  await studio.atStep(500);
  await studio.type('bag fuel = 2;\nS -> d S[1,0] when fuel > 0 do fuel -= 1;\n');
  await studio.says(/needs fuel > 0, but fuel is 0/);
}

export async function no_text_is_lost(studio, page) {
  await studio.open('kept.bcsg', 'S -> a;\r\n');
  await studio.type('S -> "<b>x</b>";\n');
  await page.reload();
  await studio.says('<b>x</b>', '.cm-content');
  await studio.says('not saved', '#file-name');
  await studio.says('<b>x</b>', '#looks');
  assert.equal(await studio.save(), 'S -> "<b>x</b>";\r\n');

  await studio.type('S -> mine;\n');
  writeFileSync('kept.bcsg', 'S -> theirs;\n');
  await page.keyboard.press('Control+s');
  await studio.says(/changed on disk/, '#dialog');
  assert.equal(readFileSync('kept.bcsg', 'utf8'), 'S -> theirs;\n');
  await studio.click('Load the file');
  await studio.says('theirs', '.cm-content');
  await page.locator('.cm-content').press('Control+z');
  await studio.says('mine', '.cm-content');

  writeFileSync('other.bcsg', Buffer.from('\ufeffS → é;', 'utf16le'));
  await page.getByLabel('File to open').setInputFiles('other.bcsg');
  await studio.click('Discard them');
  await studio.says('S → é;', '.cm-content');
  const coming = page.waitForEvent('download');
  await studio.click('Save');
  assert.equal((await coming).suggestedFilename(), 'other.bcsg');
  assert.equal(readFileSync('kept.bcsg', 'utf8'), 'S -> theirs;\n');
}

export async function the_picture_is_of_the_last_key_and_the_present_settings(studio, page) {
  await studio.open('row.bcsg', row);
  await studio.click('Raise long');
  await studio.atStep(5);
  await studio.type(row.replaceAll('long', 'wide'));
  await studio.atStep(4);
  await studio.type(row);
  await studio.atStep(5);

  await studio.type('bag n;\nS -> d S[1,0] when n < k do n += 1 | e when n == k;\nconst k = ');
  await page.keyboard.type('6001;');
  await studio.atStep(6002);
  await studio.says(/n over time, between 0 and 6001/, '#bag');
}
