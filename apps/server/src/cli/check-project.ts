import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Diagnostic } from '@rowgate/core';
import type { Database, Script } from '../database/database.ts';
import type { SourceError } from '../problems/source-error.ts';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import { openStore } from '../stores/open-store.ts';
import { TemplateRegistry } from '../templates/template-registry.ts';

export interface Finding {
  readonly severity: Diagnostic['severity'];
  /** `file:line:column: cause` */
  readonly line: string;
}

export interface ProjectReport {
  readonly findings: readonly Finding[];
  readonly templates: number;
  readonly migrations: number;
}

/**
 * Checks templates against the database at the project's URL. A project without one gets a scratch database made from
 * its migrations, so those are checked too and its own data is not touched.
 */
export async function checkProject(settings: Settings): Promise<ProjectReport> {
  const scripts = settings.databaseUrl ? [] : readMigrations(settings);
  const scratch = mkdtempSync(path.join(tmpdir(), 'rowgate-check-'));
  const findings = new Map<string, Finding>();
  const report = (line: string, severity: Finding['severity']): void => void findings.set(line, { line, severity });
  try {
    const templates = await withDatabase({ ...settings, data: scratch }, async (database) => {
      await checkMigrations(database, scripts, report);
      return checkTemplates(settings, database, report);
    });
    return { findings: [...findings.values()], templates, migrations: scripts.length };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

type Report = (line: string, severity: Finding['severity']) => void;

/** A migration report needs every fault and not only the first, so the scripts go on past their failures. */
async function checkMigrations(database: Database, scripts: readonly Script[], report: Report): Promise<void> {
  for (const script of scripts) {
    const faults: SourceError[] = [];
    await database.migrate([{ ...script, name: `migrations/${script.name}` }], (error) => {
      faults.push(error, ...error.others);
    });
    for (const { message } of faults.sort((a, b) => a.line - b.line || a.column - b.column)) report(message, 'error');
  }
}

async function checkTemplates(
  { dir, data, store: url, dialect }: Settings,
  database: Database,
  report: Report,
): Promise<number> {
  const source = await openStore({ dir, data, url, warn: (message) => report(`warning: ${message}`, 'warning') });
  try {
    const registry = new TemplateRegistry({ source, database, dialect, report });
    await registry.refresh();
    await registry.verify();
    return registry.entries().length;
  } finally {
    await source.close();
  }
}
