import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeProject, removeProject } from '../../../test/support/project.ts';
import { loadSettings } from './settings.ts';

function load(text, flags = {}, environment = {}) {
  const dir = makeProject({ files: text === undefined ? {} : { 'rowgate.yaml': text } });
  onTestFinished(() => removeProject(dir));
  return loadSettings(dir, flags, environment);
}

test('a project needs no settings', () => {
  const settings = load(undefined);
  expect(settings).toMatchObject({
    port: 8080,
    host: '127.0.0.1',
    contextPath: '/apex/',
    limits: { bodySize: 64 * 2 ** 20 },
  });
  expect(settings.data).toBe(path.join(settings.dir, '.rowgate'));
});

test('flags beat variables, which beat the file', () => {
  const file = 'Port: 1\nhost: file\nschema: file\nlimits: { body_size: 1 KB, depth: 7 }';
  const environment = {
    ROWGATE_PORT: '2',
    ROWGATE_HOST: 'variable',
    ROWGATE_LIMITS_BODY_SIZE: '2kb',
    ROWGATE_ADMIN: 'FALSE',
    ROWGATE_CORS_ORIGINS: 'https://a.example, https://b.example',
  };
  expect(load(file, { port: '3' }, environment)).toMatchObject({
    port: 3,
    host: 'variable',
    schema: 'file',
    admin: false,
    limits: { bodySize: 2048, depth: 7 },
    cors: { origins: ['https://a.example', 'https://b.example'] },
  });
});

test('a file saved by Windows reads like a clean one', () => {
  expect(load(Buffer.from('\uFEFFschema: café\r\nlogLevel: WARN\r\n', 'utf16le'))).toMatchObject({
    schema: 'café',
    logLevel: 'warn',
  });
});

test("Kubernetes' variables for a service named rowgate are passed over", () => {
  expect(load('', {}, { ROWGATE_PORT: 'tcp://10.0.0.1:80', ROWGATE_SERVICE_HOST: '10.0.0.1' }).port).toBe(8080);
});

test.each([
  ['port: 1\nshema: x', {}, {}, 'rowgate.yaml:2:8: shema: is not a known field; did you mean schema?'],
  [
    'limits:\n  bodySize: big',
    {},
    {},
    'rowgate.yaml:2:13: limits.bodySize: must be a number of bytes, or a size such as 64 MB',
  ],
  ['version: 2', {}, {}, 'rowgate.yaml:1:1: version: this release reads format version 1 only'],
  ['- a', {}, {}, 'rowgate.yaml:1:1: must be a set of "name: value" fields'],
  ['', { port: 'abc' }, {}, '--port must be a number'],
  ['', { adminPort: '70000' }, {}, '--admin-port must be at most 65535'],
  ['', {}, { ROWGATE_LOG_LEVEL: 'loud' }, 'ROWGATE_LOG_LEVEL must be one of debug, info, warn, error, silent'],
  ['', {}, { ROWGATE_DATABSE_URL: 'x' }, 'ROWGATE_DATABSE_URL is not a setting; did you mean ROWGATE_DATABASE_URL?'],
  ['cors: { origins: ["*"], credentials: true }', {}, {}, 'cors: credentials cannot be allowed for every origin'],
])('%j %j %j gets one clear line', (file, flags, environment, line) => {
  expect(() => load(file, flags, environment)).toThrow(line);
});

test('a text keeps its commas, and numbers and sizes are read as people paste them', () => {
  const dir = mkdtempSync(path.join(tmpdir(), 'rowgate-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const jwt = `auth: { jwt: { secret: ${'s'.repeat(32)}, issuer: "CN=a, O=b" } }`;
  writeFileSync(path.join(dir, 'rowgate.yaml'), `${jwt}\nlimits: { formFields: "10,000", bodySize: 2M }`);
  const { auth, limits } = loadSettings(dir, {}, { ROWGATE_PORT: '80', ROWGATE_AUTH_JWT_AUDIENCE: 'x, y' });
  expect([auth.jwt.issuer, auth.jwt.audience]).toEqual(['CN=a, O=b', ['x, y', 'x', 'y']]);
  expect([limits.formFields, limits.bodySize]).toEqual([10_000, 2 * 1024 ** 2]);
});
