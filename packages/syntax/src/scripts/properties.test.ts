import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandWords, interpretCommand } from './client-commands.ts';
import { cutUnits } from './separate-units.ts';
import { readScript } from './split-script.ts';
import { Substitution } from './substitution.ts';

const RUNS = { seed: 12, numRuns: 400 };
const made = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((each) => each.join(''));
const awkward = made(...`' " ; / -- /* */ & && . - @ @@ \\ é 😀 q'[ ]' ( x 1 $& exit`.split(' '), '\n', ' ', '\n/\n');
const literal = awkward.map((text) => `'${text.replaceAll("'", "''")}'`);

const written = fc.oneof(
  fc.tuple(literal, fc.constantFrom(';', '\n/', ';\n/', '; -- done')).map(([value, end]) => {
    return { kind: 'sql', text: `update t\nset a = ${value}`, end };
  }),
  literal.map((value) => ({ kind: 'plsql', text: `begin\n  p(${value});\nend;`, end: '\n/' })),
  fc.constantFrom("prompt it's; /*", 'rem -', '@@part a "b c"', 'set define off').map((text) => {
    return { kind: 'command', text, end: '' };
  }),
);

test('statements come back as they were written, each at its line', () => {
  const gap = fc.constantFrom('\n', '\n\n', "\n-- it's;\n", '\n/* ;\n/\n*/\n');
  const property = fc.property(fc.array(fc.tuple(written, gap), { maxLength: 8 }), (parts) => {
    let script = '';
    const expected = parts.map(([{ kind, text, end }, after]) => {
      const line = script.split('\n').length;
      script += text + end + after;
      return { kind, text, line, column: 1 };
    });
    expect(readScript(script, 'oracle')).toMatchObject(expected);
  });
  fc.assert(property, RUNS);
});

test('any text can be read, and its statements are in order', () => {
  const words = [
    'begin ',
    'end;',
    'create package p ',
    'exec ',
    'define a=',
    'set escape ',
    'conn ',
    'script\n',
    ' -\n',
  ];
  const soup = fc.array(fc.oneof(awkward, fc.constantFrom(...words)), { maxLength: 12 });
  const property = fc.property(soup, (pieces) => {
    const variables = new Substitution();
    const lines = readScript(pieces.join(''), 'oracle')
      .flatMap(cutUnits)
      .map((statement) => {
        for (const use of variables.missing(statement.text)) {
          expect(statement.text.startsWith(use.written, use.offset)).toBe(true);
        }
        variables.obey(interpretCommand({ ...statement, text: variables.fill(statement.text) }));
        return statement.line;
      });
    expect(lines).toEqual(lines.toSorted((a, b) => a - b));
  });
  fc.assert(property, RUNS);
});

test('a quoted argument comes back whole', () => {
  const property = fc.property(fc.array(awkward, { maxLength: 4 }), fc.constantFrom("'", '"'), (values, quote) => {
    const quoted = values.map((value) => quote + value.replaceAll(quote, quote + quote) + quote);
    expect(commandWords(`${quoted.join('  ')} -- remark`)).toEqual(values);
  });
  fc.assert(property, RUNS);
});

test('a value is put in as it is, and not read again', () => {
  const property = fc.property(awkward, (value) => {
    const variables = new Substitution();
    variables.define('x', value);
    expect(variables.fill('<&x|&&X.y|&x..z>')).toBe(`<${value}|${value}y|${value}.z>`);
  });
  fc.assert(property, RUNS);
});
