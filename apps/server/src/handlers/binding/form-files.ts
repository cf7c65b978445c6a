import { tokenize } from '@rowgate/syntax';
import type { FormFile } from '../bodies/multipart.ts';

/** The files of a form, end to end. */
export function allBytes(files: readonly FormFile[]): Buffer | null {
  return files.length > 0 ? Buffer.concat(files.map(({ bytes }) => bytes)) : null;
}

/** What each file is, and where it lies in `allBytes`, counted from 1. */
export function fileList(files: readonly FormFile[]): string {
  let end = 1;
  const entries = files.map(({ field, name, type, bytes: { length } }) => {
    end += length;
    return { field, name, type, start: end - length, size: length };
  });
  return JSON.stringify(entries);
}

/** One line, so that the handler's own lines keep their numbers. Its label makes `ORDS.` lead here. */
const ORDS_FILE_CALLS = `<<ords>> declare
  body_file_count constant pls_integer := :body_file_count;
  rowgate$list clob := :body_file_list;
  rowgate$bytes blob := :body_files;
  procedure get_body_file(p_file_index pls_integer, p_parameter_name out varchar2, p_file_name out varchar2,
    p_content_type out varchar2, p_file_blob out blob) is l_start number; l_size number;
  begin
    if nvl(p_file_index, 0) not between 1 and body_file_count then raise subscript_beyond_count; end if;
    select f, n, t, a, s into p_parameter_name, p_file_name, p_content_type, l_start, l_size
    from json_table(rowgate$list, '$[*]' columns (i for ordinality,
      f varchar2(4000) path '$.field', n varchar2(4000) path '$.name', t varchar2(4000) path '$.type',
      a number path '$.start', s number path '$.size'))
    where i = p_file_index;
    dbms_lob.createtemporary(p_file_blob, true);
    if l_size > 0 then dbms_lob.copy(p_file_blob, rowgate$bytes, l_size, 1, l_start); end if;
  end;
begin `.replace(/\s+/g, ' ');

/** Gives a block ORDS.BODY_FILE_COUNT and ORDS.GET_BODY_FILE if it names them. Only ORDS itself can fill the real ones. */
export function withFileCalls(source: string): string {
  if (!/body_file/i.test(source)) return source;
  const tokens = tokenize(source, 'oracle').slice(0, -1);
  const isCalled = tokens.some(
    ({ kind, value }, at) =>
      kind === 'word' && value === 'ORDS' && /^(BODY_FILE_COUNT|GET_BODY_FILE)$/.test(tokens[at + 2]?.value ?? ''),
  );
  const last = tokens.findLast(({ kind, value }) => kind !== 'symbol' || (value !== '/' && value !== ';'));
  return isCalled ? `${ORDS_FILE_CALLS}${source.slice(0, last?.end)}; end;` : source;
}
