import { findReferences, type Place, type Reference, tokenize } from '@rowgate/syntax';
import { SourceError } from '../../../../problems/source-error.ts';
import type { StatementSpec } from '../../../database.ts';

export interface BoundSource {
  readonly text: string;
  /** The place in the source of a position in `text`, as PostgreSQL reports it. */
  locate(position: number): Place;
}

/** A source without its terminator, and with each reference replaced by what `spell` gives for the bind of that index. */
export function bindSource(spec: StatementSpec, spell: (bind: number, reference: Reference) => string): BoundSource {
  const source = withoutTerminator(spec.source);
  const names = spec.binds.map(({ name }) => name.toLowerCase());
  const pieces: { text: string; from: number; written: boolean }[] = [];
  let from = 0;
  for (const reference of findReferences(source, 'postgres')) {
    const { name, start, end, line, column } = reference;
    const bind = names.indexOf(name.toLowerCase());
    if (bind < 0) throw new SourceError(`There is no parameter named ${name}.`, line, column);
    pieces.push({ text: source.slice(from, start), from, written: true });
    // The spaces keep `limit{n}` and `{a}{b}` apart.
    pieces.push({ text: ` ${spell(bind, reference)} `, from: start, written: false });
    from = end;
  }
  pieces.push({ text: source.slice(from), from, written: true });
  const text = pieces.map((piece) => piece.text).join('');

  const locate = (position: number): Place => {
    let offset = offsetOf(text, position);
    for (const piece of pieces) {
      if (offset < piece.text.length) return placeAt(source, piece.from + (piece.written ? offset : 0));
      offset -= piece.text.length;
    }
    return placeAt(source, source.length);
  };
  return { text, locate };
}

function withoutTerminator(source: string): string {
  const tokens = tokenize(source, 'postgres');
  const invalid = tokens.find(({ kind }) => kind === 'invalid');
  if (invalid) throw new SourceError(invalid.value, invalid.line, invalid.column);
  const last = tokens.findLast(({ kind, value }) => kind !== 'end' && !(kind === 'symbol' && /[;/]/.test(value)));
  if (!last) throw new SourceError('The source holds no statement.');
  const numbered = tokens.find(({ kind, value }) => kind === 'symbol' && value === '$');
  if (numbered) throw new SourceError('Refer to a parameter as {name}, not by number.', numbered.line, numbered.column);
  return source.slice(0, last.end);
}

/** PostgreSQL counts code points, from 1. */
export function offsetOf(text: string, position: number): number {
  return [...text].slice(0, Math.max(position - 1, 0)).join('').length;
}

/** `origin` is where the source starts in its file. */
export function placeAt(source: string, offset: number, origin: Place = { line: 1, column: 1 }): Place {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return {
    line: origin.line + lines.length - 1,
    column: (lines.length > 1 ? 1 : origin.column) + (lines.at(-1)?.length ?? 0),
  };
}

/** The words of a statement outside strings, quoted names and comments, in upper case with a space between. */
export function wordsOf(source: string): string {
  return tokenize(source, 'postgres')
    .flatMap(({ kind, value }) => (kind === 'word' ? [value] : []))
    .join(' ');
}
