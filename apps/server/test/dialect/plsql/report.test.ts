import { expect, onTestFinished, test } from 'vitest';
import { checkProject } from '../../../src/cli/check-project.ts';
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
      /^migrations\/2.sql:5:12: The type BFILE is not supported on PostgreSQL. Store/,
      /^migrations\/2.sql:7:5: UTL_MAIL.SEND is not supported on PostgreSQL. Work with/,
      /^migrations\/2.sql:9:5: A READ ONLY/,
      /^migrations\/2.sql:13:29: .*NOWHERE/,
      /^migrations\/2.sql:15:7: DBMS_PIPE.PURGE/,
      /^migrations\/2.sql:20:44: UTL_HTTP.REQUEST/,
      /^migrations\/2.sql:22:42: Expected THEN/,
      /^templates\/send.yaml:9:9: .*DBMS_LOCK.REQUEST/,
      /^templates\/send.yaml:10:12: .*MISSING/,
      /^templates\/send.yaml:11:11: .*DBMS_JOB.RUN/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
}, 120_000);
