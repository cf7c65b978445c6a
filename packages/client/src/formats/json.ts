import { type Answer, textOf } from '../http/answer.ts';
import { isRecord, parseJson } from '../json/json-text.ts';
import { isMicrodata, readMicrodata } from './microdata.ts';
import type { Representation } from './representation.ts';

export function readJson(answer: Answer): Representation {
  const data = parseJson(textOf(answer));
  if (isMicrodata(data)) return readMicrodata(data);
  const items = isRecord(data) ? data.items : data;
  return { data, items: Array.isArray(items) ? items : undefined };
}

export function readNdjson(answer: Answer): Representation {
  const lines = textOf(answer).split('\n');
  const items = lines.filter((line) => line.trim() !== '').map(parseJson);
  return { data: items, items };
}
