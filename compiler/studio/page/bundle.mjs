// node bundle.mjs FOLDER EXAMPLE.bcsg...: writes the page there, with the examples inside it.
import { build } from 'esbuild';
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {string[]} */
const [folder, ...paths] = process.argv.slice(2);
/** @type {string} */
const source = join(dirname(fileURLToPath(import.meta.url)), 'src');
/** @type {{space: string, name: string, text: string}[]} */
const examples = paths.map((path) => ({ space: basename(dirname(path)), name: basename(path), text: readFileSync(path, 'utf8') }));

await build({
  entryPoints: [join(source, 'main.ts')],
  outfile: join(folder, 'studio.js'),
  define: { EXAMPLES: JSON.stringify(examples) },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
copyFileSync(join(source, 'index.html'), join(folder, 'index.html'));
