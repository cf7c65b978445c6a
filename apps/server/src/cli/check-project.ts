import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type Diagnostic, placeInFile } from '@rowgate/core';
import { type CodeFault, describeFault } from '../database/code-faults.ts';
import type { Database, Script } from '../database/database.ts';
import type { ScriptError } from '../problems/source-error.ts';
import { type Answers, readMigrations } from '../project/migrations.ts';
import { NOT_IMPORTED, readNotImported } from '../project/not-imported.ts';
import { withDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { Store } from '../stores/store.ts';
import type { BlockedHandler } from '../templates/causes.ts';
import { obstaclesOf } from '../templates/source-diagnostics.ts';
import type { TemplateEntry, TemplateRegistry } from '../templates/template-registry.ts';
import { verifiedTemplates, withStore } from './project-store.ts';

export interface Finding {
  readonly severity: Diagnostic['severity'];
  /** `file:line:column: cause` */
  readonly line: string;
}

export interface ProjectReport {
  readonly findings: readonly Finding[];
  readonly templates: number;
  readonly migrations: number;
  readonly handlers: number;
  /** The handlers that do not load, or that can reach code which was not translated. */
  readonly blocked: readonly BlockedHandler[];
}

/**
 * Checks templates against the database at the project's URL. A project without one gets a scratch database made from
 * its migrations, so those are checked too and its own data is not touched.
 */
export async function checkProject(settings: Settings, answers: Answers = {}): Promise<ProjectReport> {
  const scripts = settings.databaseUrl ? [] : readMigrations(settings, answers);
  const scratch = mkdtempSync(path.join(tmpdir(), 'rowgate-check-'));
  const findings = new Map<string, Finding>();
  const report = (line: string, severity: Finding['severity']): void => void findings.set(line, { line, severity });
  try {
    const totals = await withDatabase({ ...settings, data: scratch }, async (database) => {
      const failed = await checkMigrations(database, scripts, report);
      const checked = await checkTemplates(settings, database, report);
      await checkStoredCode(database, failed, checked.reached, report);
      return checked;
    });
    for (const { line, entry } of readNotImported(settings.dir))
      report(`${NOT_IMPORTED}:${line}:1: warning: ${entry}`, 'warning');
    const { templates, handlers, blocked } = totals;
    return { findings: [...findings.values()], templates, migrations: scripts.length, handlers, blocked };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

type Report = (line: string, severity: Finding['severity']) => void;

/** A migration report needs every fault and not only the first, so the scripts go on past their failures. */
async function checkMigrations(database: Database, scripts: readonly Script[], report: Report): Promise<string[]> {
  const byFile = new Map<string, ScriptError[]>();
  const named = scripts.map((script) => ({ ...script, name: `migrations/${script.name}` }));
  await database.migrate(named, (error) => {
    for (const fault of [error, ...(error.others as ScriptError[])]) {
      if (!byFile.get(fault.script)?.push(fault)) byFile.set(fault.script, [fault]);
    }
  });
  const messages = [...byFile.values()].flatMap((faults) =>
    faults.sort((a, b) => a.line - b.line || a.column - b.column).map(({ message }) => message),
  );
  for (const message of messages) report(message, 'error');
  return messages;
}

/** Untranslated code is an error where a handler can reach it, and a warning elsewhere. */
async function checkStoredCode(
  database: Database,
  failed: readonly string[],
  reached: readonly CodeFault[],
  report: Report,
): Promise<void> {
  const { refused, warnings } = await database.storedFaults();
  // A mistake that failed its script has been reported, and one declaration may cost many routines.
  const told = new Set(failed.map((message) => message.replace(/^.*?:(?=\d+:\d+: )/, '')));
  const tell = (faults: readonly CodeFault[], severity: Finding['severity']): void => {
    for (const fault of faults) {
      const key = `${fault.line}:${fault.column}: ${fault.message}`;
      if (told.has(key) || told.has(`${fault.script}:${key}`)) continue;
      told.add(`${fault.script}:${key}`);
      report(describeFault(fault, severity === 'warning' ? 'warning: ' : ''), severity);
    }
  };
  tell(reached, 'error');
  tell([...refused, ...warnings], 'warning');
}

interface CheckedTemplates extends Pick<ProjectReport, 'templates' | 'handlers' | 'blocked'> {
  readonly reached: readonly CodeFault[];
}

function checkTemplates(settings: Settings, database: Database, report: Report): Promise<CheckedTemplates> {
  const check = async (source: Store): Promise<CheckedTemplates> => {
    const registry = await verifiedTemplates({ source, database, dialect: settings.dialect, report });
    const texts = new Map((await source.list()).map((stored) => [stored.id, 'text' in stored ? stored.text : '']));
    const handlers = registry.entries().flatMap((entry) => faultsOf(entry, texts.get(entry.id) ?? '', registry));
    return {
      templates: registry.entries().length,
      handlers: handlers.length,
      blocked: handlers
        .map(({ handler, own, reached }) => ({ handler, faults: [...own, ...reached] }))
        .filter(({ faults }) => faults.length > 0),
      reached: handlers.flatMap(({ reached }) => reached),
    };
  };
  return withStore(settings, check, (message) => report(`warning: ${message}`, 'warning'));
}

interface HandlerFaults {
  readonly handler: string;
  readonly own: readonly CodeFault[];
  readonly reached: readonly CodeFault[];
}

/** A template that does not load takes all its handlers with it. */
function faultsOf(
  { id, file, template, diagnostics, served }: TemplateEntry,
  text: string,
  registry: TemplateRegistry,
): HandlerFaults[] {
  const compiled = registry.served().get(id);
  const inFile = (field: string, fault: CodeFault): CodeFault => {
    const { line, column, message } = fault;
    return { script: file, message, ...placeInFile(text, { severity: 'error', field, line, column, message }) };
  };
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const obstacles = Object.entries(compiled ? obstaclesOf(compiled) : {});
  return Object.keys(template?.handlers ?? {}).map((method) => {
    const concerns = (field: string): boolean => !field.startsWith('handlers.') || field.split('.')[1] === method;
    return {
      handler: `${method} ${template?.uri}`,
      own: errors.filter(({ field }) => !served || concerns(field)).map((error) => inFile(error.field, error)),
      reached: obstacles
        .filter(([field]) => concerns(field))
        .flatMap(([field, faults]) => faults.map((fault) => (fault.routine ? fault : inFile(field, fault)))),
    };
  });
}
