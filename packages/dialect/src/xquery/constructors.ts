import type { AttributeConstructor, ElementConstructor, TextConstructor, XQuery } from '@rowgate/syntax/xquery';
import { concatenate, type Piece } from '../documents/concatenation.ts';
import { type Environment, namespaceOf, splitName } from './compilation.ts';
import { compile } from './compile.ts';
import { joinStrings } from './functions/sequences.ts';
import { isSingular, loop, type NodeName, type Sequence } from './sequence.ts';
import { singleValue } from './streams.ts';

export function compileElement(element: ElementConstructor, outer: Environment): Sequence {
  const environment = { ...outer, namespaces: new Map([...outer.namespaces, ...element.namespaces]) };
  const attributePrefixes = element.content.flatMap((node) => (node.kind === 'attribute' && prefixOf(node.name)) || []);
  const used = [prefixOf(element.name), ...attributePrefixes]
    .filter((prefix) => prefix !== 'xml')
    .map((prefix) => [prefix, namespaceOf(prefix, environment)] as const);
  const namespaces = new Map([...element.namespaces, ...used]);
  const content = element.content.map((node) => compile(node, environment));
  return [{ kind: 'element', name: compileName(element.name, environment), namespaces, content }];
}

export function compileAttribute({ name, parts }: AttributeConstructor, environment: Environment): Sequence {
  return [{ kind: 'attribute', name: compileName(name, environment), value: textOf(parts, environment) }];
}

export function compileText({ kind, value: content }: TextConstructor, environment: Environment): Sequence {
  const value = textOf([content], environment);
  const where = kind === 'text' && typeof value !== 'string' ? [`${value.sql} <> ''`] : [];
  return loop({ where }, [{ kind, name: '', value }]);
}

function prefixOf(name: string | XQuery): string {
  return typeof name === 'string' ? splitName(name).prefix : '';
}

function compileName(name: string | XQuery, environment: Environment): NodeName {
  if (typeof name === 'string') return name;
  return { sql: `rowgate.xml_name(${singleValue(compile(name, environment), environment.run, 'string').sql})` };
}

function textOf(parts: readonly XQuery[], environment: Environment): Piece {
  const pieces = parts.map((part): Piece => {
    if (part.kind === 'literal' && part.type === 'string') return part.value;
    const { run } = environment;
    const values = compile(part, environment);
    return isSingular(values) ? singleValue(values, run, 'string') : { sql: joinStrings(values, "' '", run) };
  });
  return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : { sql: concatenate(['', ...pieces]) };
}
