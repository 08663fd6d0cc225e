// node studio_keys.mjs BUILD CHROMIUM GRAMMAR...: types over each grammar's last digit in the studio, and prints
// a line of JSON for each grammar, with the milliseconds from each key to what followed.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const [build, executablePath, ...grammars] = process.argv.slice(2);
const { chromium } = createRequire(join(build, 'page', 'package.json'))('playwright-core');
const restMilliseconds = 500;

// Runs in the page. A speck of text is added in the very frame that gets the new image or mesh, since the
// browser tells when text reached the screen, and does not tell it of a canvas.
function installStopwatch() {
  const { document, MutationObserver, PerformanceObserver, WebGL2RenderingContext } = globalThis;
  let pressed = null, speck = null, marked = 0, report = null;
  const mark = () => {
    if (pressed === null || speck) return;
    speck = Object.assign(document.createElement('div'), { textContent: '.', elementTiming: 'speck' });
    speck.style.cssText = 'position: fixed; left: 0; top: 0';
    document.body.append(speck);
    marked = performance.now();
  };
  const { bufferData } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.bufferData = function (...given) {
    mark();
    bufferData.apply(this, given);
  };
  new MutationObserver((changes) => {
    if (changes.some(({ target, addedNodes }) => target.matches('.layer') && addedNodes.length > 0)) mark();
  }).observe(document.getElementById('stage'), { childList: true, subtree: true });
  new PerformanceObserver((list) => {
    const shown = list.getEntries()[0].renderTime;
    const calls = performance.getEntriesByType('resource').filter((call) => call.responseEnd < marked);
    const asked = Math.min(...calls.map((call) => call.startTime));
    const answered = Math.max(...calls.map((call) => call.responseEnd));
    report({ asked: asked - pressed, answered: answered - pressed, shown: shown - pressed });
    speck.remove();
    pressed = speck = null;
  }).observe({ type: 'element' });
  globalThis.timeNextKey = () => {
    performance.clearResourceTimings();
    document.addEventListener('keydown', (event) => (pressed = event.timeStamp), { once: true, capture: true });
    globalThis.timing = new Promise((resolve) => (report = resolve));
  };
}

async function timeKeys(page, address) {
  await page.goto(address);
  await page.locator('#stage[aria-busy=false]:not(.stale)').waitFor();
  await page.waitForTimeout(restMilliseconds);
  await page.evaluate(installStopwatch);
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.press('ArrowLeft');
  const keys = [];
  let before = await page.locator('#stage').screenshot();
  for (const digit of '123456789') {
    await page.keyboard.press('Shift+ArrowLeft');
    await page.waitForTimeout(restMilliseconds);
    await page.evaluate(() => globalThis.timeNextKey());
    await page.keyboard.press(digit);
    keys.push(await page.evaluate(() => Promise.race([globalThis.timing,
      new Promise((_, reject) => setTimeout(() => reject(new Error('no picture came')), 60000))])));
    const after = await page.locator('#stage').screenshot();
    assert.ok(!after.equals(before), `the key ${digit} left the picture as it was`);
    before = after;
  }
  return keys;
}

const browser = await chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
try {
  for (const grammar of grammars) {
    const server = spawn(join(build, 'bcsg'), ['studio', '--no-browser', grammar], { stdio: ['ignore', 'pipe', 'ignore'] });
    try {
      const [address] = await once(createInterface(server.stdout), 'line');
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      console.log(JSON.stringify(await timeKeys(page, address)));
      await page.close();
    } finally {
      server.kill();
    }
  }
} finally {
  await browser.close();
}
