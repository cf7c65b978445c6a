import { controlOf, type FullParameter, type JsonMember, jsonObject, type ParameterType } from '@rowgate/core';
import type { BlockResult } from '../../database/database.ts';
import { ORDS_CONTROLS } from '../binding/automatic-bindings.ts';
import { boundValue } from '../binding/binding.ts';
import type { Execute, HandlerPlan } from '../compiled-template.ts';
import { Spool } from '../content/spool.ts';
import type { Exchange, Outcome } from '../exchange.ts';
import { BlockResponse } from './block-response.ts';
import { contentHeaders } from './content-headers.ts';

interface Output {
  readonly type: ParameterType;
  /** The response header or the control that it sets. */
  readonly header: string | undefined;
  /** Its key in the JSON body. */
  readonly member: string | undefined;
  readonly read: (result: BlockResult, exchange: Exchange) => string | null;
}

const CONTROL_HEADERS = { status: 'x-ords-status-code', forward: 'x-ords-forward' };

export function plsqlHandler(plan: HandlerPlan): Execute {
  const declared = plan.parameters.filter(({ access }) => access !== 'in').map((it) => declaredOutput(it, plan));
  const outputs = [...declared, ...automaticOutputs(plan)];
  return async ({ exchange, call, session }): Promise<Outcome> => {
    const content = new Spool(exchange);
    const result = await session.run(plan.statement, call, content.write);
    const response = new BlockResponse();
    const members: JsonMember[] = [];
    for (const [name, value] of result.printedHeaders ?? []) response.setHeader(name, value);
    for (const { type, header, member, read } of outputs) {
      const value = read(result, exchange);
      if (header && value !== null) response.setHeader(header, value);
      if (member && !(plan.ords && value === null)) members.push([member, jsonValue(value, type)]);
    }

    const { headers, status, location } = response;
    if (location !== undefined) return { status: status ?? 200, headers, forward: { location, status } };
    if (result.printedHeaders) {
      Object.assign(headers, contentHeaders(String(headers['content-type'] ?? 'text/html'), result.isFile === true));
    } else if (members.length > 0) {
      headers['content-type'] ??= 'application/json';
      await content.write(Buffer.from(jsonObject(members)));
    } else return { status: status ?? (plan.ords ? 200 : 204), headers };
    await content.end();
    return { status: status ?? 200, headers, content };
  };
}

function declaredOutput({ name, alias, source, type }: FullParameter, { ords, unused }: HandlerPlan): Output {
  const untouched = unused.find((binding) => binding.name === name);
  const read: Output['read'] = (result, exchange) =>
    untouched ? (boundValue(untouched, exchange)?.toString() ?? null) : outputOf(result, name);
  if (source === 'response') return { type, header: undefined, member: alias, read };
  const hidden = ords || controlOf(alias) !== undefined || alias.toLowerCase() === 'set-cookie';
  return { type, header: alias, member: hidden ? undefined : name, read };
}

function automaticOutputs({ bindings, parameters }: HandlerPlan): Output[] {
  return bindings.flatMap(({ name, key, access }): Output[] => {
    const control = access === 'out' && !parameters.some((it) => it.name === name) && ORDS_CONTROLS.get(key);
    if (!control) return [];
    const header = CONTROL_HEADERS[control];
    return [{ type: 'string', header, member: undefined, read: (result) => outputOf(result, name) }];
  });
}

function outputOf({ outputs }: BlockResult, name: string): string | null {
  return Object.hasOwn(outputs, name) ? (outputs[name] ?? null) : null;
}

function jsonValue(value: string | null, type: ParameterType): string {
  if (value === null) return 'null';
  if (type === 'resultset' || type === 'boolean') return value;
  const numeric = type !== 'string' && /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(value);
  return numeric ? value : JSON.stringify(value);
}
