import { describe, expect, test } from 'vitest';
import { useDialect } from '../harness.ts';

const dialect = useDialect();

describe('what a block prints', () => {
  test('has headers from owa_util and lines from htp', async () => {
    const result = await dialect.driver.run(`begin
      owa_util.status_line(201, 'Created', false);
      owa_util.mime_header('text/plain', bclose_header => false);
      owa_cookie.send('id', 'a1', path => '/', httponly => 'y');
      htp.p('X-Count: ' || 2);
      owa_util.http_header_close;
      htp.prn(0.5); sys.htp.p; htp.p(date '2024-01-02'); htp.prn(null); htp.ps('<é>'); htp.bold('b');
    end;`);
    expect(result.printedHeaders).toEqual([
      ['Status', '201 Created'],
      ['Content-type', 'text/plain; charset=UTF-8'],
      ['Set-Cookie', 'id=a1; path=/; HttpOnly'],
      ['X-Count', '2'],
    ]);
    expect(result.printed).toBe('.5\n02-JAN-24\n&lt;é&gt;\n<B>b</B>\n');
  });

  test('keeps a value from adding a header', async () => {
    const result = await dialect.driver.run('begin owa_util.redirect_url({to}); end;', { to: '/a\r\nSet-Cookie: x=1' });
    expect(result).toMatchObject({ printedHeaders: [['Location', '/a']], printed: '' });
  });

  const FORGED = 'Status: 302\nSet-Cookie: a=b\n\nhello';
  test.each([
    ['htp.prints({text});', [], `${FORGED}\n`],
    ['htp.prn({text});', [], FORGED],
    ['htp.p(substr({text}, 1, 11)); htp.p;', [], 'Status: 302\n\n'],
    ['apex_util.prn({text}, false);', [], FORGED],
    [`htp.p('Error: ' || {text});`, [], `Error: ${FORGED}\n`],
    [`htp.p('A: ' || {text}); owa_util.http_header_close;`, [['A', FORGED.replaceAll('\n', ' ')]], ''],
    [`htp.p('A: ' || length({text})); htp.p(''); htp.prn({text});`, [['A', '34']], FORGED],
    [`htp.prn('A: (' || length({text}) || chr(13) || chr(10) || chr(10) || {text});`, [['A', '(34']], FORGED],
  ])('takes no header from a value in %s', async (statements, printedHeaders, printed) => {
    const result = await dialect.driver.run(`begin ${statements} end;`, { text: FORGED });
    expect(result).toMatchObject({ printedHeaders, printed });
  });

  test('survives a rollback and a caught exception, and does not reach the next call', async () => {
    const { printed, printedHeaders } = await dialect.driver.run(`declare n number; begin
      apex_json.open_object; apex_json.write('a', 1); apex_json.open_array('b');
      n := 1 / n - 1 / 0;
    exception when others then
      rollback; apex_json.write('x'); apex_json.close_array; apex_json.write('code', sqlcode); apex_json.close_all;
    end;`);
    expect(JSON.parse(printed)).toEqual({ a: 1, b: ['x'], code: -1476 });
    expect(printedHeaders).toEqual([['Content-Type', 'application/json']]);
    expect(await dialect.driver.run('begin null; end;')).toEqual({ outputs: {}, printed: '' });
  });

  test('starts again after htp.init', async () => {
    const { printed, printedHeaders } = await dialect.driver.run(`begin
      owa_util.mime_header('text/html'); htp.p('half a page');
      htp.init; owa_util.status_line(500); htp.p('sorry');
    end;`);
    expect({ printed, printedHeaders }).toEqual({ printed: 'sorry\n', printedHeaders: [['Status', '500']] });
  });

  test('arrives whole at several megabytes', async () => {
    const lines = await dialect.driver.run(`begin for i in 1 .. 20000 loop htp.p(rpad(i, 99, 'é')); end loop; end;`);
    expect(lines.printed).toHaveLength(2_000_000);
    const { printed } = await dialect.driver.run(`begin
      apex_json.initialize_clob_output; apex_json.open_array;
      for i in 1 .. 10000 loop apex_json.write(rpad(i, 200, '€')); end loop;
      apex_json.close_array; htp.prn(apex_json.get_clob_output);
    end;`);
    expect(JSON.parse(printed)).toEqual(Array.from({ length: 10_000 }, (_, i) => String(i + 1).padEnd(200, '€')));
  });

  test('can be a file', async () => {
    const body = Buffer.from(Array.from({ length: 100_000 }, (_, index) => (index * 7) % 256));
    const { statement, values } = dialect.driver.prepare(
      'block',
      `begin owa_util.mime_header('image/png', false); owa_util.http_header_close; wpg_docload.download_file({body}); end;`,
      { body },
    );
    const pieces: Buffer[] = [];
    const result = await dialect.driver.database.run(statement, { values }, (piece) => void pieces.push(piece));
    expect(result.printedHeaders).toEqual([['Content-type', 'image/png']]);
    expect(Buffer.concat(pieces).equals(body)).toBe(true);
  });
});

test('CGI variables last for one call, through a commit', async () => {
  const source = `begin commit; htp.prn(owa_util.get_cgi_env('request_method') || owa_util.get_cgi_env('NONE')); end;`;
  const environment = () => ({ REQUEST_METHOD: 'PUT' });
  expect((await dialect.driver.run(source, {}, { environment })).printed).toBe('PUT');
  expect((await dialect.driver.run(source)).printed).toBe('');
  const listing = `begin for i in 1 .. owa.num_cgi_vars loop htp.p(owa.cgi_var_name(i) || '=' || owa.cgi_var_val(i)); end loop; end;`;
  expect((await dialect.driver.run(listing, {}, { environment })).printed).toBe('REQUEST_METHOD=PUT\n');
});

test('a script shows what dbms_output wrote', async () => {
  const results = await dialect.driver.script(
    `begin dbms_output.enable(null); dbms_output.put('a'); dbms_output.put_line(1); dbms_output.put_line(null); end;\n/\n`,
  );
  expect(results).toMatchObject([{ output: ['a1', ''] }]);
});
