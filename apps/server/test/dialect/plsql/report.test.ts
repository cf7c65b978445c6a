import { expect, onTestFinished, test } from 'vitest';
import { checkProject } from '../../../src/cli/check-project.ts';
import { checkAsJson, describeCheck } from '../../../src/cli/describe-check.ts';
import { loadSettings } from '../../../src/project/settings/settings.ts';
import { makeProject, removeProject } from '../../support/project.ts';

const TABLES = `define owner = shop
create procedure early is begin insert into orders (id) values (1); end;
/
create table orders (id number primary key, note varchar2(9) default '&owner');
insert into orders (id) values (1);
insert into orders (id) values (1);
insert into orders (id) values (2);
declare n number; begin
  select count(*) into n from orders where note = 'shop';
  if n <> 2 then raise program_error; end if;
end;
/
`;

const CODE = `create package mail is procedure send; procedure save; end;
/
create package body mail is
  procedure send is
    l_file bfile;
  begin
    utl_mail.send('a', 'b');
    l_file := null;
    set transaction read only;
  end;
  procedure save is
  begin
    for r in (select * from nowhere) loop
      htp.p(r.x);
      dbms_pipe.purge('p');
    end loop;
  end;
end;
/
create procedure fetch_page is begin htp.p(utl_http.request('x')); end;
/
create procedure broken is begin if true null; end;
/
`;

const REACHED = `create table parcels (id number primary key);
create table labels (parcel number references parcels on delete cascade);
create package far is function fetched return varchar2; function near return number; end;
/
create package body far is
  function fetched return varchar2 is begin return utl_http.request('x'); end;
  function near return number is begin return 1; end;
end;
/
create package eager is n number; end;
/
create package body eager is begin n := length(far.fetched); end;
/
create view remote as select far.fetched page from dual;
create trigger unlabel before delete on labels begin htp.p(far.fetched); end;
/
create procedure lonely is begin dbms_pipe.purge('p'); end;
/
`;

const TEMPLATE = `uri: send
handlers:
  POST:
    type: plsql
    source: |
      begin
        mail.send;
        fetch_page;
        dbms_lock.request(1);
        if missing > 1 then
          dbms_job.run(1);
        end if;
      end;
`;

test('check lists every fault of every script and handler once, and nothing that only follows from one', async () => {
  const files = { 'migrations/1.sql': TABLES, 'migrations/2.sql': CODE };
  const dir = makeProject({ files, templates: { send: TEMPLATE } });
  onTestFinished(() => removeProject(dir));
  const { findings } = await checkProject(loadSettings(dir, {}));
  expect(findings.map(({ line }) => line)).toEqual(
    [
      /^migrations\/1.sql:6:1: .*(duplicate key|ORA-00001)/,
      /^migrations\/2.sql:13:29: .*NOWHERE/,
      /^migrations\/2.sql:22:42: Expected THEN/,
      /^templates\/send.yaml:9:9: .*DBMS_LOCK.REQUEST/,
      /^templates\/send.yaml:10:12: .*MISSING/,
      /^templates\/send.yaml:11:11: .*DBMS_JOB.RUN/,
      /warning: MAIL.SEND: The type BFILE is not supported on PostgreSQL. Store/,
      /warning: MAIL.SEND: UTL_MAIL.SEND is not supported on PostgreSQL. Work with/,
      /warning: MAIL.SEND: A READ ONLY/,
      /warning: MAIL.SAVE: DBMS_PIPE.PURGE/,
      /warning: FETCH_PAGE: UTL_HTTP.REQUEST/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
}, 120_000);

test('check follows each handler to the untranslated code that it can reach, and ranks the causes', async () => {
  const sources = {
    call: 'htp.p(far.fetched);',
    view: 'for r in (select * from remote) loop null; end loop;',
    initialization: 'htp.p(eager.n);',
    cascade: 'delete from parcels;',
    dynamic: "execute immediate 'delete from labels';",
    string: "execute immediate 'begin utl_mail.send(1); end;';",
    sibling: 'htp.p(far.near);',
    other: 'insert into labels values (null);',
  };
  const templates = Object.fromEntries(
    Object.entries(sources).map(([uri, source]) => [
      uri,
      `uri: ${uri}\nhandlers:\n  POST:\n    type: plsql\n    source: |\n      ${source}\n`,
    ]),
  );
  const files = { 'migrations/1.sql': REACHED, 'not-imported.txt': '# A heading\nold.sql:3: a job\n' };
  const dir = makeProject({ files, templates });
  onTestFinished(() => removeProject(dir));
  const report = await checkProject(loadSettings(dir, {}));
  expect(describeCheck(report, false)).toEqual([
    'Checked 8 templates and 1 migration: 2 errors, 2 warnings.',
    '',
    '6 of 8 handlers can fail, for 2 causes:',
    expect.stringMatching(/FAR.FETCHED: UTL_HTTP.REQUEST is not supported/),
    '  blocks 5 handlers: POST call, POST cascade, POST dynamic, ...',
    expect.stringMatching(/^templates\/string.yaml:6:25: In this string: UTL_MAIL.SEND/),
    '  blocks 1 handler: POST string',
    '',
    'Warnings:',
    expect.stringMatching(/warning: LONELY: DBMS_PIPE.PURGE/),
    'not-imported.txt:2:1: warning: old.sql:3: a job',
  ]);
  expect(checkAsJson(report)).toMatchObject({
    blockedHandlers: 6,
    causes: [{ handlers: ['call', 'cascade', 'dynamic', 'initialization', 'view'].map((uri) => `POST ${uri}`) }, {}],
  });
}, 120_000);
