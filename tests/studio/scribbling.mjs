// Seeded random gestures. Each must leave a grammar that compiles, with its comments, and undoing all of them the first text.
// GESTURES=N and SEED=N try more.
import assert from 'node:assert/strict';

const gestures = Number(process.env.GESTURES ?? 8);
const sides = {
  grid: 'a /*1*/ b[1,0], /*2*/ S[ 0 , 1 ]\n  a[-1,-1]',
  word: 'a /*1*/ "b c", /*2*/ S\n  a',
  plane: 'circle[box(0,0,.5,.5), hue(9)] /*1*/ square[.5,0, scale(1/2)], /*2*/\n  S[rotate(30), scale(.4)]',
  lines: 'polygon(0,0, 1,0, 0,1) /*1*/ M[1,1], /*2*/\n  face(0,0, .5,0, 0,.5)[hue(9)] line(1,0, 1,1)[0,-.5]',
  voxels: 'a /*1*/ b[1,0,0], /*2*/\n  S[0,1,0, scale(1/2)]',
};

function randomFrom(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

async function scribble(studio, page, space, random) {
  const left = space === 'lines' ? 'polygon(0,0, 1,0, 0,1)' : 'S';
  const text = `space ${space}; stop steps 3; //0\nr: ${left} -> ${sides[space]} /*3*/ weight 2; //4\n`;
  await studio.open(`${space}.bcsg`, text);
  await studio.click('Draw rule r');
  const tools = await page.locator('.palette > .row').first().getByRole('button').allTextContents();
  const somewhere = async () => {
    const box = await page.getByRole('application', { name: 'Right side' }).boundingBox();
    return [box.x + box.width * (0.25 + random() / 2), box.y + box.height * (0.25 + random() / 2)];
  };
  for (let done = 0; done < gestures; done++) {
    const tool = tools[Math.floor(random() * tools.length)];
    await studio.click(tool);
    for (let strokes = 0; strokes < 3; strokes++) {
      await page.mouse.move(...(await somewhere()));
      await page.mouse.down();
      if (random() < 0.5) await page.mouse.move(...(await somewhere()), { steps: 2 });
      await page.mouse.up();
      await studio.described();
      if (await page.locator('#problems .error').count()) assert.fail(`${tool}: ${await page.locator('#problems').textContent()}\n${await studio.save()}`);
    }
  }
  const drawn = await studio.save();
  assert.notEqual(drawn, text);
  assert.match(drawn, /^[^\n]*\/\/0\n.*\/\*1\*\/.*\/\*2\*\/.*\/\*3\*\/ weight 2; \/\/4\n$/s);
  while (await page.locator('button[aria-disabled=true]', { hasText: 'Undo' }).count() === 0) await studio.click('Undo');
  assert.equal(await studio.save(), text);
}

export async function random_gestures_keep_a_grammar_whole(studio, page) {
  const random = randomFrom(1234567 * Number(process.env.SEED ?? 1));
  for (const space of Object.keys(sides)) await scribble(studio, page, space, random);
}
