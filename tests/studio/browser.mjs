// node browser.mjs SCENARIO: runs one scenario in headless Chromium, in the current folder, against $BCSG.
// With $SCREENSHOTS set to a folder, scenarios leave pictures there.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import * as drawing from './drawing.mjs';
import * as scribbling from './scribbling.mjs';
import * as watching from './watching.mjs';

const bcsg = process.env.BCSG;
const { chromium } = createRequire(join(dirname(bcsg), 'page', 'package.json'))('playwright-core');
const servers = [];

class Studio {
  constructor(page) {
    this.page = page;
  }

  /** With a text, the file is written first. */
  async open(file, text) {
    if (text !== undefined) writeFileSync(file, text);
    const server = spawn(bcsg, ['studio', '--no-browser', ...(file ? [file] : [])], { stdio: ['ignore', 'pipe', 'ignore'] });
    servers.push(server);
    this.file = file;
    this.server = server;
    await this.page.goto((await once(createInterface(server.stdout), 'line'))[0]);
    await this.page.locator('.cm-content').getByText(/\S/).first().waitFor();
    await this.settled();
  }

  async settled() {
    await this.page.locator('#stage[aria-busy=false]').waitFor({ state: 'attached' });
  }

  async atStep(step) {
    await this.page.locator(`#stage[data-step="${step}"]:not(.stale)`).waitFor();
  }

  async says(pattern, where = '#guide') {
    await this.page.locator(where).filter({ hasText: pattern }).first().waitFor();
  }

  /** Waits until the compiler has seen what the action did to the text. */
  async described() {
    await this.page.locator('#workbench:not([aria-busy=true])').waitFor({ state: 'attached' });
  }

  async click(name, role = 'button') {
    await this.page.getByRole(role, { name, exact: typeof name === 'string' }).first().click();
    await this.described();
  }

  async pick(menu, entry) {
    await this.click(menu);
    await this.click(entry, 'menuitem');
  }

  async choose(label, option) {
    await this.page.getByLabel(label, { exact: true }).selectOption(option);
    await this.described();
  }

  async type(text) {
    await this.page.locator('.cm-content').click();
    await this.page.keyboard.press('Control+a');
    await this.page.keyboard.insertText(text);
  }

  async download(menu, entry) {
    const coming = this.page.waitForEvent('download');
    await this.pick(menu, entry);
    const download = await coming;
    await download.saveAs(download.suggestedFilename());
    return download.suggestedFilename();
  }

  /** Returns what is then on disk. */
  async save() {
    const answered = this.page.waitForResponse(/save$/);
    await this.click('Save');
    assert.equal((await answered).status(), 200);
    return readFileSync(this.file, 'utf8');
  }

  run(...words) {
    return execFileSync(bcsg, words.map(String), { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  }

  derive(...options) {
    return JSON.parse(this.run('run', this.file, '--format', 'json', ...(options.includes('--replay') || options.includes('--seed') ? [] : ['--seed', 1]), ...options));
  }

  /** The pixel of a point in a pad's plane. */
  async pixel(pad, [x, y]) {
    const surface = this.page.getByRole('application', { name: pad });
    await surface.scrollIntoViewIfNeeded();
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    const box = await surface.boundingBox(), { left, top, scale } = await surface.evaluate((element) => ({ ...element.dataset }));
    const pixel = [box.x + 1 + Number(left) + x * scale, box.y + 1 + Number(top) - y * scale];
    assert.ok(pixel[0] > box.x && pixel[0] < box.x + box.width && pixel[1] > box.y && pixel[1] < box.y + box.height, `${x},${y} is out of sight`);
    return pixel;
  }

  async tap(pad, ...points) {
    for (const point of points) {
      await this.page.mouse.click(...(await this.pixel(pad, point)));
      await this.described();
    }
  }

  async drag(pad, from, to) {
    await this.page.mouse.move(...(await this.pixel(pad, from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixel(pad, to)), { steps: 3 });
    await this.page.mouse.up();
    await this.described();
  }

  async shoot(name) {
    if (!process.env.SCREENSHOTS) return;
    await this.settled();
    await this.page.waitForTimeout(1500);
    await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args: ['--enable-unsafe-swiftshader'] });
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
const faults = [];
page.setDefaultTimeout(300000);
page.on('pageerror', (error) => faults.push(error.stack));
page.on('console', (message) => message.type() === 'error' && !/status of 4\d\d/.test(message.text()) && faults.push(message.text()));
page.on('request', (request) => /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || faults.push(`fetched ${request.url()}`));
try {
  await { ...watching, ...drawing, ...scribbling }[process.argv[2]](new Studio(page), page);
} catch (error) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `failed-${process.argv[2]}.png`) });
  faults.push(error.stack);
} finally {
  await browser.close();
  for (const server of servers) server.kill();
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
