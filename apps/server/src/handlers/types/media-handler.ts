import { Problem } from '../../problems/problem.ts';
import type { Execute, HandlerPlan } from '../compiled-template.ts';
import { Spool } from '../content/spool.ts';
import { contentHeaders } from './content-headers.ts';

export function mediaHandler({ statement }: HandlerPlan): Execute {
  return async ({ exchange, call, session }) => {
    const content = new Spool(exchange);
    const result = await session.media(statement, call, content.write);
    if (!result) throw new Problem('no-data', 'There is nothing at this URI: its query found no row.');
    await content.end();
    const headers = contentHeaders(result.contentType, result.binary);
    return { status: 200, headers: { ...headers, 'accept-ranges': 'bytes' }, content };
  };
}
