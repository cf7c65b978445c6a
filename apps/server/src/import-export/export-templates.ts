import { type ZippableFile, zipSync } from 'fflate';
import { Problem } from '../problems/problem.ts';
import { textOf } from '../stores/stored-text.ts';
import type { TemplateSource } from '../stores/template-source.ts';

/** Setting up the compressor costs more than a smaller file gains by it. */
const WORTH_COMPRESSING = 2048;

export interface Export {
  readonly zip: Buffer;
  readonly count: number;
}

/** A zip of the templates' files as they are written, comments and all, in UTF-8. Without ids, of every template. */
export async function exportTemplates(source: TemplateSource, ids?: readonly string[]): Promise<Export> {
  const all = new Map((await source.list()).map((stored) => [stored.id, stored]));
  const entries = [...new Set(ids ?? all.keys())].map((id): [string, ZippableFile] => {
    const stored = all.get(id);
    if (!stored) throw new Problem('not-found', `There is no template ${id}.`);
    const bytes = Buffer.from(textOf(stored));
    return [stored.file, [bytes, { level: bytes.length < WORTH_COMPRESSING ? 0 : 6 }]];
  });
  return { zip: Buffer.from(zipSync(Object.fromEntries(entries))), count: entries.length };
}
