import { jsonElements } from '@rowgate/core';
import { type Catalog, translateBlock, translateQuery } from '@rowgate/dialect';
import { findReferences, type ScriptStatement as Piece } from '@rowgate/syntax';
import { SourceError } from '../../../../problems/source-error.ts';
import type { ScriptStep } from '../../translator.ts';
import { blockTranslation } from './block-translation.ts';
import { queryTranslation } from './translations.ts';

interface Variable {
  readonly name: string;
  readonly type: 'double' | 'string' | 'resultset';
  value: string | null;
}

/** The bind variables of SQL*Plus: VARIABLE declares one, statements use it as `:name`, and PRINT shows it. */
export class ScriptVariables {
  readonly #variables = new Map<string, Variable>();

  /** Undefined for a statement that has nothing to do with them. */
  stepFor(piece: Piece, catalog: Catalog): ScriptStep | undefined {
    if (piece.kind === 'command') return this.#declare(piece.text) ?? this.#print(piece);
    if (this.#variables.size === 0) return undefined;
    const named = findReferences(piece.text, 'oracle').flatMap(
      ({ name }) => this.#variables.get(name.toLowerCase()) ?? [],
    );
    const used = [...new Set(named)];
    if (used.length === 0) return undefined;
    const values = used.map(({ value }) => value);
    if (/^[\s(]*(?:select|with)\b/i.test(piece.text)) {
      return { kind: 'query', values, translation: queryTranslation(translateQuery(inPlace(piece), used, catalog)) };
    }
    const binds = used.map(({ name, type }) => ({ name, type, access: 'inout' as const }));
    const translation = blockTranslation(translateBlock(piece.text, binds, catalog, piece), catalog);
    const onOutputs = (outputs: Readonly<Record<string, string | null>>): void => {
      for (const variable of used) variable.value = outputs[variable.name] ?? null;
    };
    return { kind: 'block', translation, values, onOutputs };
  }

  #declare(command: string): ScriptStep | undefined {
    const [, name, word = ''] = /^var\w*\s+:?([\w$#]+)\s+(\w+)/.exec(command.toLowerCase()) ?? [];
    if (!name) return undefined;
    const type = word === 'refcursor' ? 'resultset' : /^(?:number|binary_)/.test(word) ? 'double' : 'string';
    this.#variables.set(name, { name, type, value: null });
    return { kind: 'skip', summary: `variable ${name} declared` };
  }

  #print({ text, line, column }: Piece): ScriptStep | undefined {
    const [command = '', ...names] = text.toLowerCase().match(/[\w$#]+/g) ?? [];
    if (!command.startsWith('pri')) return undefined;
    const shown = (names.length > 0 ? names : [...this.#variables.keys()]).map((name) => {
      const variable = this.#variables.get(name);
      if (!variable) throw new SourceError(`Declare ${name} with VARIABLE before printing it.`, line, column);
      return variable;
    });
    const [first] = shown;
    if (shown.length === 1 && first?.type === 'resultset')
      return { kind: 'show', rows: jsonElements(first.value ?? '[]') };
    const members = shown.map(
      ({ name, type, value }) => `"${name}":${type === 'string' ? JSON.stringify(value) : value}`,
    );
    return { kind: 'show', rows: [`{${members.join(',')}}`] };
  }
}

/** The text where it stands in its script, so that a fault's place is right. */
function inPlace({ text, line, column }: Piece): string {
  return '\n'.repeat(line - 1) + ' '.repeat(column - 1) + text;
}
