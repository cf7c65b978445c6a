import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeProject, removeProject, writeFile } from '../../../apps/server/test/support/project.ts';
import { useGallery } from './galleries.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const CLIENT = path.join(ROOT, 'packages/client');
const server = useGallery();
const app = makeProject({ files: { 'package.json': '{ "type": "module" }' } });

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const run = (command, ...args) =>
  promisify(execFile)(command, args, { cwd: app }).then(
    ({ stdout }) => stdout,
    (error) => expect.unreachable(`${error.message}${error.stdout}`),
  );

/** The folders of a package and of all that it needs. */
function withDependencies(folder) {
  const { resolve } = createRequire(path.join(folder, 'package.json'));
  const find = (name) =>
    resolve
      .paths(name)
      .map((modules) => path.join(modules, name))
      .find(fs.existsSync);
  const { dependencies = {} } = JSON.parse(read(folder, 'package.json'));
  return [folder, ...Object.keys(dependencies).map(find).flatMap(withDependencies)];
}

// Dependencies come from this checkout, so that the test needs no registry.
beforeAll(async () => {
  const [, ...dependencies] = withDependencies(CLIENT);
  expect(dependencies.join()).not.toContain('@rowgate');
  const copies = dependencies.map((folder) => {
    const copy = path.join(app, 'dependencies', path.basename(folder));
    fs.cpSync(folder, copy, { recursive: true });
    // npm would run a `prepare` script, which needs that package's own tools.
    writeFile(copy, 'package.json', JSON.stringify({ ...JSON.parse(read(copy, 'package.json')), scripts: {} }));
    return copy;
  });
  await run('npm', 'pack', '--ignore-scripts', CLIENT, ...copies);
  const tarballs = fs.readdirSync(app).filter((name) => name.endsWith('.tgz'));
  await run('npm', 'install', '--offline', '--no-audit', '--no-fund', ...tarballs);
});
afterAll(() => removeProject(app));

test('the package imports nothing but its declared dependencies', () => {
  const dist = path.join(app, 'node_modules/@rowgate/client/dist');
  const code = fs
    .readdirSync(dist, { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => read(dist, name))
    .join('\n');
  const imported = Array.from(
    code.matchAll(/(?:^import .*?|^export .* from |import\()["']([^."'][^"']*)["'][;)]/gm),
    ([, name]) => name,
  );
  expect([...new Set(imported)].sort()).toEqual(['ky', 'lossless-json', 'parse5', 'url-template']);
});

test.each([
  ['packages/client/README.md', ['--lib', 'es2022,dom']],
  ['docs/client.md', ['--lib', 'es2022', '--types', 'node', '--typeRoots', path.join(ROOT, 'node_modules/@types')]],
])('the examples of %s compile strictly, and print what they say', async (page, environment) => {
  const listings = Array.from(read(ROOT, page).matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);
  const program = listings.join('').replaceAll('http://127.0.0.1:8080/apex/', server.url);
  writeFile(app, 'example.ts', program);
  const strict = ['--strict', '--exactOptionalPropertyTypes', '--module', 'nodenext', '--target', 'es2022'];
  await run(
    process.execPath,
    path.join(ROOT, 'node_modules/typescript/bin/tsc'),
    'example.ts',
    ...strict,
    ...environment,
  );
  const printed = (await run(process.execPath, 'example.js')).trim().split('\n');
  expect(printed).toEqual(Array.from(program.matchAll(/\/\/ → (.*)/g), ([, line]) => line));
});
