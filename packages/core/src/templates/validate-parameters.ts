import { type Diagnostic, errorAt } from '../documents/diagnostic.ts';
import {
  controlOf,
  type FullParameter,
  isFramingHeader,
  isHeaderName,
  isIdentityName,
  withDefaults,
} from '../parameters/parameter.ts';
import type { UriTemplate } from '../uris/uri-template.ts';
import type { Handler, Method, Parameter } from './template-schema.ts';

interface Setting {
  readonly handler: Handler;
  readonly earlier: readonly FullParameter[];
  readonly uriNames: readonly string[];
  readonly ords: boolean;
}

interface Rule {
  readonly field: keyof Parameter;
  readonly broken: (parameter: FullParameter, setting: Setting) => boolean;
  readonly message: string;
}

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
const isOutHeader = ({ source, access }: FullParameter): boolean => source === 'header' && access !== 'in';

/** In ORDS a value may come from the URI or the body, and go back in the answer. */
const isEchoed = ({ source, access }: FullParameter, { ords }: Setting): boolean =>
  ords && source === 'response' && access === 'inout';

const RULES: readonly Rule[] = [
  {
    field: 'name',
    broken: ({ name }) => !/^\p{L}[\p{L}\p{M}\p{N}_$#-]*$/u.test(name),
    message: 'must start with a letter and go on with letters, digits, _ or -',
  },
  {
    field: 'name',
    broken: ({ name }, { earlier }) => earlier.some((other) => same(other.name, name)),
    message: 'is declared twice; names are compared without regard to case',
  },
  {
    field: 'name',
    broken: ({ name }) => isIdentityName(name),
    message: 'says who is calling and is filled by the server; use it without declaring it',
  },
  {
    field: 'name',
    broken: (it, setting) =>
      it.source !== 'uri' && !isEchoed(it, setting) && setting.uriNames.some((name) => same(name, it.name)),
    message: 'is a parameter of the URI template, so its source must be uri',
  },
  {
    field: 'access',
    broken: ({ source, access }) => source === 'uri' && access !== 'in',
    message: 'a URI parameter can only be in',
  },
  {
    field: 'access',
    broken: (it, setting) => it.source === 'response' && it.access !== 'out' && !isEchoed(it, setting),
    message: 'a response parameter can only be out',
  },
  {
    field: 'access',
    broken: ({ access }, { handler }) => access !== 'in' && handler.type !== 'plsql',
    message: 'only a plsql handler can set a parameter',
  },
  {
    field: 'type',
    broken: ({ type, source }) => type === 'resultset' && source !== 'response',
    message: 'a resultset goes in the body, so its source must be response',
  },
  {
    field: 'list',
    broken: ({ list, access }) => list === true && access !== 'in',
    message: 'a list can only be in; to give one back, use a resultset',
  },
  {
    field: 'type',
    broken: ({ list, type }) => list === true && (type === 'boolean' || type === 'clob'),
    message: 'a list holds strings, numbers or timestamps',
  },
  {
    field: 'alias',
    broken: ({ source, alias }) => source === 'header' && !isHeaderName(alias),
    message: 'must be the name of an HTTP header, such as Accept-Language',
  },
  {
    field: 'alias',
    broken: (parameter) => isOutHeader(parameter) && isFramingHeader(parameter.alias),
    message: 'this header frames the message, and only the server sets it',
  },
  {
    field: 'access',
    broken: ({ source, alias, access }) => source === 'header' && access !== 'out' && controlOf(alias) !== undefined,
    message: 'the status and forward controls must be out, or a caller could set them',
  },
];

export function* parameterDiagnostics(
  method: Method,
  handler: Handler,
  uri: UriTemplate | undefined,
  ords: boolean,
): Iterable<Diagnostic> {
  const earlier: FullParameter[] = [];
  const setting: Setting = { handler, earlier, uriNames: uri?.names ?? [], ords };
  for (const [index, declared] of (handler.parameters ?? []).entries()) {
    const parameter = withDefaults(declared);
    for (const { field, broken, message } of RULES) {
      if (broken(parameter, setting)) yield errorAt(`handlers.${method}.parameters.${index}.${field}`, message);
    }
    earlier.push(parameter);
  }
}
