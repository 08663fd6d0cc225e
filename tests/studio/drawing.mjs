// Grammars made by mouse alone, saved, and then held to what `bcsg run` makes of the file.
import assert from 'node:assert/strict';

const left = 'Left side', right = 'Right side';
const cell = (x, y) => [x + 0.5, y + 0.5];
const isometric = (x, y, z) => [((x - z) * Math.sqrt(3)) / 2, y - (x + z) / 2];
const round = (number) => Math.round(number * 1e9) / 1e9 + 0;

async function begin(studio, space) {
  await studio.open('drawn.bcsg');
  await studio.pick('New', `A ${space} grammar`);
}

async function countTo(studio, sign, number) {
  await studio.click('Add a bound');
  await studio.choose('Sign of bound 1', sign);
  for (let now = 5; now !== number; now += Math.sign(number - now)) await studio.click(number < 5 ? 'Lower bound 1' : 'Raise bound 1');
}

export async function a_grid_grammar_with_a_counter(studio) {
  await begin(studio, 'grid');
  await studio.click('Draw rule S');
  await studio.drag(right, cell(0, 0), cell(0, 2));
  await studio.click('Erase');
  await studio.tap(right, cell(0, 2));
  await studio.click('Paint');
  await studio.click('Label S');
  await studio.tap(right, cell(1, 1));
  await studio.click('Add a change');
  await countTo(studio, '<', 3);
  await studio.shoot('drawing-grid');
  await studio.click('New rule');
  await studio.says('S.2', '#workbench h2');
  await studio.pick('New label', 'A terminal');
  await studio.tap(right, cell(0, 0));
  await countTo(studio, '==', 3);
  assert.equal(await studio.save(), 'bag count;\nstart S;\n\nS -> d d[0,1] S[1,1] when count < 3 do count += 1;\nS -> a when count == 3;\n');
  assert.equal(studio.run('run', studio.file, '--seed', 1), '..da\n.dd.\ndd..\nd...\n');
}

export async function the_triangle_inlay(studio) {
  const [a, b, c, middle] = [[0, 0], [1, 0], [0, 1], [1 / 3, 1 / 3]];
  const drawFace = async (pad) => {
    await studio.click('Face');
    await studio.tap(pad, a, b, c, a);
    await studio.click('Erase');
    await studio.tap(pad, [0.5, 0]);
  };
  await begin(studio, 'lines');
  await studio.click('Draw the start');
  await drawFace('Start');
  await studio.click('Line');
  await studio.tap('Start', a, b, c, a);
  await studio.click('Draw rule rule');
  await drawFace(left);
  await studio.tap(right, [0.5, 0]);
  await studio.click('Face');
  await studio.tap(right, a, b, middle, a, b, c, middle, b, c, a, middle, c);
  await studio.click('Line');
  for (const corner of [a, b, c]) await studio.drag(right, corner, middle);
  await studio.click('Move');
  await studio.tap(right, [0.45, 0.1]);
  await studio.click('Lighter');
  await studio.tap(right, [0.1, 0.45]);
  await studio.click('Darker');
  await studio.click('affine', 'checkbox');
  await studio.shoot('drawing-lines');
  assert.match(await studio.save(), /^face\(0,0, 1,0, 0,1\) -> face\(0,0, 1,0, 1\/3,1\/3\)\[lightness\(0.08\)\]/m);
  const faces = studio.derive('--select', 'largest', '--steps', 13).form.filter((item) => item.label === 'face');
  const area = ({ points: [[ax, ay], [bx, by], [cx, cy]] }) => Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2;
  assert.deepEqual(faces.map((face) => round(area(face))), Array(27).fill(round(1 / 54)));
  assert.ok(new Set(faces.map((face) => face.fill)).size >= 7);
}

export async function a_sierpinski_triangle(studio) {
  await begin(studio, 'plane');
  await studio.click('Draw rule S');
  await studio.click('Erase');
  await studio.tap(right, [0.5, 0.5]);
  await studio.click('Add');
  await studio.click('Label S');
  await studio.choose('How S is drawn', 'triangle');
  await studio.drag(right, [0, 0], [0.5, 0.5]);
  await studio.drag(right, [0.5, 0], [0.75, 0.25]);
  await studio.drag(right, [0.5, 0.5], [1, 1]);
  await studio.click('Move');
  await studio.drag(right, [0.75, 0.75], [0.5, 0.75]);
  await studio.tap(right, [0.6, 0.1]);
  await studio.drag(right, [0.75, 0.25], [1, 0.5]);
  await studio.shoot('drawing-plane');
  assert.match(await studio.save(), /S -> S\[box\(0,0,0.5,0.5\)\] S\[box\(0.5,0,1,0.5\)\] S\[box\(0.25,0.5,0.75,1\)\];/);
  const { form } = studio.derive();
  assert.equal(form.length, 3 ** 5);
  assert.deepEqual(form.at(-1).matrix, [1 / 32, 0, 0, 1 / 32, 31 / 64, 31 / 32]);

  const [x, y] = await studio.pixel(right, [1, 0]);
  await studio.page.mouse.move(x + 22, y);
  await studio.page.mouse.down();
  await studio.page.mouse.move(...(await studio.pixel(right, [0.5, 0.8])));
  await studio.page.mouse.up();
  assert.match(await studio.save(), / S\[0.5,0, rotate\(90\), scale\(0.5\)\] /);
  await studio.click('Undo');
  assert.match(await studio.save(), / S\[box\(0.5,0,1,0.5\)\] /);
}

export async function a_voxel_tower(studio) {
  await begin(studio, 'voxels');
  await studio.click('Draw rule S');
  await studio.tap(right, isometric(1.5, 0, 0.5));
  await studio.click('Remove');
  await studio.tap(right, isometric(1.5, 1, 0.5));
  await studio.click('Place');
  await studio.click('Smaller cursor');
  await studio.tap(right, isometric(0.25, 0.75, 1));
  await studio.click('Larger cursor');
  await studio.click('Label S');
  await studio.tap(right, isometric(0.6, 1, 0.4));
  await studio.click('Add a change');
  await countTo(studio, '<', 4);
  await studio.shoot('drawing-voxels');
  await studio.click('New rule');
  await studio.says('S.2', '#workbench h2');
  await studio.pick('New label', 'A terminal');
  await studio.click('Turn');
  await studio.tap(right, isometric(0.5, 0, 0.5));
  await countTo(studio, '==', 4);
  await studio.save();
  assert.deepEqual(studio.derive().form.map(({ label, at, size }) => `${label} ${at} ${size}`).sort(),
    ['a 0,4,0 1', ...[0, 1, 2, 3].flatMap((y) => [`b 0,${y},0 1`, `b 0,${y + 0.5},1 0.5`])].sort());
}

export async function a_gesture_changes_no_more_than_it_must(studio, page) {
  const text = `// Kept: é𝔸
space lines;   stop steps 1;
bag n;
figure sq = polygon(0,0, 1,0, 1,1, 0,1);
start sq;
one:  M  line( 0,0,  1,0 ) /* base */ ->
        polygon(0,0, 1,0, /* tip */ 1/2,1)[stroke(red)],  M[1,1], // marker
        line(0,1/2, .25,1/2)
      when n < 2 and n >= 0   under rotate
    | line(0,0, 1,sqrt(2))    // computed
    | for i in 0..2 { M[i,0] };
two: sq -> sq M;
`;
  await studio.open('kept.bcsg', text);
  let expected = text;
  const expect = async (before, after) => {
    assert.ok(expected.includes(before), before);
    assert.equal(await studio.save(), (expected = expected.replace(before, after)));
  };
  await studio.click('Draw rule one.1');
  await studio.click('Move');
  await studio.drag(right, [0.5, 1], [0.5, 0.75]);
  await expect('1/2,1)', '1/2,0.75)');
  await studio.drag(right, [0.5, 0], [0.5, 0.25]);
  await expect('0,0, 1,0, /* tip', '0,0, 0.5,0.25, 1,0, /* tip');
  await studio.drag(right, [1, 1], [1, 0.5]);
  await expect('M[1,1]', 'M[1,0.5]');
  await studio.click('Erase');
  await studio.tap(right, [0.5, 0.25]);
  await expect('0,0, 0.5,0.25, 1,0,', '0,0, 1,0,');
  await studio.tap(right, [1, 0.5]);
  await expect(',  M[1,0.5],', ',');
  await studio.click('Remove bound 2');
  await expect(' and n >= 0', '');
  await studio.click('Raise weight');
  await expect('under rotate', 'under rotate weight 2');
  await studio.click('mirror', 'checkbox');
  await expect('under rotate', 'under rotate, mirror');
  await studio.click('crossing', 'checkbox');
  await expect('weight 2', 'weight 2 avoid crossing');

  await studio.click('Marker');
  await page.getByRole('application', { name: right }).focus();
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect('.25,1/2)', '.25,1/2) M[0,1]');

  for (const [rule, reason] of [['one.2', /sqrt\(2\) is an expression/], ['two', /figure sq/], ['one.3', /for loop/]]) {
    await studio.click(`Draw rule ${rule}`);
    await studio.says(reason, '#workbench figcaption');
    await studio.tap(right, [0.5, 0.5]);
    await expect('', '');
  }
  await studio.shoot('drawing-locked');
  await studio.click('Delete rule');
  await expect('| for i in 0..2 { M[i,0] };', ';');
  await studio.click('Draw rule two');
  await studio.click('Delete rule');
  await expect('two: sq -> sq M;\n', '');
}

export async function a_quoted_label_has_a_draw_of_its_own(studio, page) {
  const text = (...draws) => ['space plane;', 'stop depth 2;', ...draws, 'A -> "A"[scale(0.5)] A[1,0];', ''].join('\n');
  await studio.open('quoted.bcsg', text('draw "A" = circle;'));
  await studio.click('Draw rule A');
  await studio.click('Add');
  await studio.click('Label A');
  assert.equal(await page.getByLabel('How A is drawn').inputValue(), '');
  await studio.choose('How A is drawn', 'triangle');
  await studio.click('Label "A"');
  assert.equal(await page.getByLabel('How "A" is drawn').inputValue(), 'circle');
  await studio.shoot('drawing-quoted');
  await studio.choose('How "A" is drawn', '');
  assert.equal(await studio.save(), text('draw A = triangle;'));
  await studio.choose('How "A" is drawn', 'square');
  assert.equal(await studio.save(), text('draw A = triangle;', 'draw "A" = square;'));
  assert.equal(studio.derive().form.length, 3);

  await studio.type('A -> "A" b[1,0];\ndraw "A" = circle;\n');
  await studio.atStep(1);
  await studio.described();
  const pad = (name) => page.getByRole('application', { name });
  assert.deepEqual([await pad(left).locator('.variable').count(), await pad(right).locator('.terminal').count()], [1, 2]);
}
