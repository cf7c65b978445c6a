import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { checkDocument, type Diagnostic, foldWord, formatDiagnostic, nearestWord, readYaml } from '@rowgate/core';
import { UserError } from '../../problems/user-error.ts';
import { readTextFile } from '../text-files.ts';
import { type SettingEntry, settingList } from './setting-list.ts';
import { type Settings, settingsSchema } from './settings-schema.ts';

export type { Limits, Settings } from './settings-schema.ts';

/** Command-line options by the name of their setting. Options that are no setting are passed over. */
export type Flags = Readonly<Record<string, unknown>>;

type Environment = Readonly<Record<string, string | undefined>>;
type Fields = Record<string, unknown>;

/** A value from outside the file, with the flag or variable to blame for it. */
interface Override {
  readonly entry: SettingEntry;
  readonly origin: string;
  readonly value: unknown;
}

export const PASSWORD_VARIABLE = 'ROWGATE_ADMIN_PASSWORD';

/** A project's settings: flags beat `ROWGATE_*` variables, which beat rowgate.yaml. Fails with a `UserError`. */
export function loadSettings(folder: string, flags: Flags = {}, environment: Environment = process.env): Settings {
  const dir = path.resolve(folder);
  if (!existsSync(dir)) throw new UserError(`There is no folder ${folder}. "rowgate init" makes a project.`);
  if (!statSync(dir).isDirectory()) throw new UserError(`${folder} is a file. Give the project's folder.`);
  const file = settingsFileIn(dir);
  const text = file ? readTextFile(path.join(dir, file)) : '';
  const entries = settingList();
  const overrides = [...fromEnvironment(entries, environment), ...fromFlags(entries, flags)];

  const refuse = ([first]: readonly Diagnostic[]): never => {
    const blamed = overrides.findLast(({ entry }) => `${first?.field}.`.startsWith(`${entry.field}.`));
    if (blamed) throw new UserError(`${blamed.origin} ${first?.message}`);
    if (file && first) throw new UserError(formatDiagnostic(file, text, first));
    throw new UserError(`The setting ${first?.field} ${first?.message}`);
  };
  const { value: written, diagnostics } = readYaml(text);
  if (diagnostics.length > 0) refuse(diagnostics);
  const document = written ?? {};
  for (const { entry, value } of overrides) setField(document, entry.field.split('.'), value);
  const checked = checkDocument(settingsSchema, document);
  const settings = checked.value ?? refuse(checked.diagnostics);

  const dataBase = overrides.some(({ entry }) => entry.field === 'data') ? process.cwd() : dir;
  return { ...settings, dir, data: path.resolve(dataBase, settings.data) };
}

function settingsFileIn(dir: string): string | undefined {
  const files = readdirSync(dir).filter((name) => /^rowgate\.ya?ml$/i.test(name));
  if (files.length > 1) throw new UserError(`${files.join(' and ')} both hold settings. Keep one.`);
  return files[0];
}

function fromEnvironment(entries: readonly SettingEntry[], environment: Environment): Override[] {
  const known = [...entries.map(({ variable }) => variable), PASSWORD_VARIABLE];
  return Object.entries(environment).flatMap(([origin, value]) => {
    // Kubernetes and Docker links set ROWGATE_PORT=tcp://... and others for any service that is named rowgate.
    if (!origin.startsWith('ROWGATE_') || !value || value.startsWith('tcp://')) return [];
    const entry = entries.find(({ variable }) => variable === origin);
    if (entry) return [{ entry, origin, value: textOrList(value, entry) }];
    const near = nearestWord(origin, known);
    if (near && near !== origin) throw new UserError(`${origin} is not a setting; did you mean ${near}?`);
    return [];
  });
}

/** A variable cannot say whether its commas part a list or belong to one text, so where either will do it is both. */
function textOrList(value: string, { shape }: SettingEntry): string | string[] {
  const takes = (type: string): boolean => shape.anyOf?.some((each) => each.type === type) === true;
  if (!value.includes(',') || !takes('string') || !takes('array')) return value;
  return [value, ...value.split(',').flatMap((item) => item.trim() || [])];
}

function fromFlags(entries: readonly SettingEntry[], flags: Flags): Override[] {
  return entries.flatMap((entry) => {
    const origin = `--${entry.field.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return flags[entry.field] === undefined ? [] : [{ entry, origin, value: flags[entry.field] }];
  });
}

function setField(group: unknown, [name = '', ...rest]: readonly string[], value: unknown): void {
  if (typeof group !== 'object' || group === null) return;
  const fields = group as Fields;
  const key = Object.keys(fields).find((written) => foldWord(written) === foldWord(name)) ?? name;
  fields[key] = rest.length > 0 ? (fields[key] ?? {}) : value;
  if (rest.length > 0) setField(fields[key], rest, value);
}
