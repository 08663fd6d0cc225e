// node bundle.mjs FOLDER EXAMPLE.bcsg...: writes the page there, with the examples inside it, and the
// licence of each package that went into it.
import { build } from 'esbuild';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {string[]} */
const [folder, ...paths] = process.argv.slice(2);
/** @type {string} */
const source = join(dirname(fileURLToPath(import.meta.url)), 'src');
/** @type {{space: string, name: string, text: string}[]} */
const examples = paths.map((path) => ({ space: basename(dirname(path)), name: basename(path), text: readFileSync(path, 'utf8') }));

/** @type {import('esbuild').BuildResult<{metafile: true}>} */
const { metafile } = await build({
  entryPoints: [join(source, 'main.ts')],
  outfile: join(folder, 'studio.js'),
  define: { EXAMPLES: JSON.stringify(examples) },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  metafile: true,
});

/** @type {(home: string) => string} */
const notice = (home) => {
  const { name, version } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  return `==== ${name} ${version} ====\n\n${readFileSync(join(home, 'LICENSE'), 'utf8').trim()}\n`;
};
/** @type {Set<string>} */
const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
writeFileSync(join(folder, 'NOTICES.txt'),
  ["The studio's page holds code from these packages, under these terms.\n", ...[...bundled].sort().map(notice)].join('\n'));
copyFileSync(join(source, 'index.html'), join(folder, 'index.html'));
