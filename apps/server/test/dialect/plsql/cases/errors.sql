--- an error in a declaration goes to the outer handler
begin declare n number(1) := 10; begin null; exception when others then :v := 'inner'; end; exception when value_error then :v := 'outer'; end;
--> outer
--- SQLCODE is 0 again once the handler ends
begin begin raise no_data_found; exception when others then :v := sqlcode; end; :v := :v || sqlcode || sqlerrm; end;
--> 1000ORA-0000: normal, successful completion
--- a handler's own handled error does not hide the first from RAISE
begin begin raise zero_divide; exception when others then begin raise no_data_found; exception when others then null; end; raise; end; exception when others then :v := sqlcode; end;
--> -1476
--- an inner exception of the same name is another exception
declare e exception; begin declare e exception; begin raise e; end; exception when e then :v := 'same'; when others then :v := sqlcode || sqlerrm; end;
--> 1User-Defined Exception
--- a numbered exception and RAISE_APPLICATION_ERROR meet
declare e exception; pragma exception_init(e, -20001); begin begin raise_application_error(-20001, 'no: 5%'); exception when e then :v := sqlerrm; end; raise e; exception when others then :v := :v || '|' || sqlerrm || '|'; end;
--> ORA-20001: no: 5%|ORA-20001: |
--- EXCEPTION_INIT takes a constant and quoted digits
declare c constant pls_integer := -20002; e exception; f exception; pragma exception_init(e, c); pragma exception_init(f, '-1476'); begin begin raise_application_error(c, 'x'); exception when e then :v := 'e'; end; :v := 1 / 0; exception when f then :v := :v || 'f'; end;
--> ef
--- text to number is VALUE_ERROR in PL/SQL and INVALID_NUMBER in SQL
declare n number; s varchar2(3) := 'x'; begin begin n := to_number(s); exception when value_error then :v := 'v'; end; begin select to_number(s) into n from dual; exception when invalid_number then :v := :v || 'i'; end; begin select name into n from staff where id = 1; exception when value_error then :v := :v || 'v'; end; end;
--> viv
--- the messages of constraints
declare procedure say is begin :v := :v || regexp_replace(sqlerrm, '\(\w+\.|"\w+"\.(".*"\.)', '(\1') || '|'; end; begin begin insert into staff (id, name) values (1, 'x'); exception when others then say; end; begin update staff set pay = -1; exception when others then say; end; end;
--> ORA-00001: unique constraint (STAFF_PK) violated|ORA-02290: check constraint (PAY_POSITIVE) violated|
--- the numbers of constraints
declare procedure try(s varchar2) is begin execute immediate s; exception when others then :v := :v || sqlcode; end; begin try('insert into staff (id) values (9)'); try('update staff set name = null'); try('delete from staff where id = 1'); try('update staff set boss = 77'); try('update staff set name = rpad(1, 30, 1)'); try('update staff set pay = 1e9'); try('select * from nothing'); try('drop table nothing'); try('create table staff (n number)'); try('drop sequence nothing'); try('drop index nothing'); try('drop view nothing'); try('drop procedure nothing'); try('alter table staff add name number'); try('nonsense'); end;
--> -1400-1407-2292-2291-12899-1438-942-942-955-2289-1418-942-4043-1430-900
--- SELECT INTO leaves its variable alone when there is no row
declare n number := 7; begin begin select id into n from staff where 1 = 0; exception when no_data_found then :v := n || sql%rowcount; end; begin select id into n from staff; exception when too_many_rows then :v := :v || 'many'; end; end;
--> 70many
--- SQL%ROWCOUNT is 0 after a statement that failed
begin insert into trail (n) select id from staff; begin insert into trail (n) values (1); exception when others then :v := sql%rowcount; end; end;
--> 0
--- a function without a return
declare function f return number is begin null; exception when others then return 1; end; begin :v := f; exception when others then :v := sqlcode; end;
--> -6503
--- a stored function's exception passes through SQL
create or replace function strict_name(p number) return varchar2 is s varchar2(20); begin if p < 0 then raise_application_error(-20100, 'negative'); end if; select name into s from staff where id = p; return s; end;
/
declare s varchar2(20) := 'x'; begin select strict_name(9) into s from dual; :v := nvl(s, 'null'); select strict_name(-1) into s from dual; exception when others then :v := :v || sqlcode; end;
--> null-20100
--- work before a handled error stays, through three levels
declare procedure a is begin insert into trail (n) values (1); insert into trail (n) values (1); end; procedure b is begin insert into trail (n) values (2); a; insert into trail (n) values (3); end; begin b; exception when dup_val_on_index then :v := trail_text; end;
--> 1,2
--- a dynamic block that fails is undone whole
begin execute immediate 'begin insert into trail (n) values (1); insert into trail (n) values (1); end;'; exception when dup_val_on_index then :v := nvl(trail_text, 'none'); end;
--> none
--- a cursor's faults
declare cursor c is select id from staff; n number; begin begin fetch c into n; exception when invalid_cursor then :v := 'a'; end; open c; begin open c; exception when cursor_already_open then :v := :v || 'b'; end; begin for r in c loop null; end loop; exception when cursor_already_open then :v := :v || 'c'; end; close c; begin close c; exception when invalid_cursor then :v := :v || 'd'; end; end;
--> abcd
--- a cursor loop closes its cursor however it is left
declare cursor c is select id from staff order by id; begin begin for r in c loop :v := c%rowcount; raise zero_divide; end loop; exception when zero_divide then :v := :v || case when c%isopen then 'open' else 'closed' end; end; <<o>> for i in 1..2 loop for r in c loop exit o when c%found; end loop; end loop; open c; close c; end;
--> 1closed
--- a cursor sees its variables and its rows as they were at OPEN
declare k number := 2; cursor c is select n from trail where n <= k order by n; x number; begin insert into trail (n) select id from staff; open c; k := 9; delete trail; loop fetch c into x; exit when c%notfound; :v := :v || x; end loop; :v := :v || x; end;
--> 122
--- a cursor on a package's variable sees it as it was at OPEN
create or replace package bounds as most number := 2; end;
/
declare cursor c is select id from staff where id <= bounds.most; begin for r in c loop bounds.most := 0; :v := :v || r.id; end loop; end;
--> 12
--- a cursor that outlives a handled error
declare cursor c is select id from staff order by id; x number; begin begin open c; fetch c into x; x := 1 / 0; exception when zero_divide then fetch c into x; end; :v := x; end;
--> 2
--- a cursor loop's error comes at its row
begin for r in (select 6 / (3 - id) q from staff) loop :v := :v || r.q; end loop; exception when zero_divide then :v := 'caught'; end;
--> caught
--- a cursor that a routine was given moves for its caller
declare c sys_refcursor; n number; procedure drain(p sys_refcursor) is begin fetch p into n; close p; end; begin open c for select id from staff order by id; drain(c); :v := n || case when c%isopen then 'open' else 'closed' end; end;
--> 1closed
--- CURRENT OF on a table without a key
create table tally (n number);
insert into tally values (1);
insert into tally values (1);
/
declare cursor c is select n from tally for update; i number := 0; begin for r in c loop i := i + 1; update tally set n = n + i where current of c; end loop; select sum(n) into :v from tally; end;
--> 5
--- SET TRANSACTION that changes nothing
begin commit; set transaction read write name 'work'; insert into trail (n) values (1); commit; set transaction isolation level read committed; :v := trail_text; end;
--> 1
--- dynamic SQL with every kind of argument
create function writer(p number) return number is begin insert into trail (n) values (p); return p; end;
/
declare n number; s varchar2(20); type t is table of varchar2(20); l t; r staff%rowtype; c sys_refcursor; tab varchar2(9) := 'staff'; begin execute immediate 'select * from ' || tab || ' where id = :1' into r using 2; execute immediate 'select name from ' || tab || ' where id > :a and id > :a order by 1' bulk collect into l using 0, 1;
execute immediate 'insert into trail values (:1, :2) returning n + 1 into :3' using 4, 'x' returning into n; execute immediate 'begin :a := :b || :b; end;' using out s, in 'z'; open c for 'select count(*) from ' || tab || ' where hired < :d' using date '2021-01-01'; :v := r.name || l.count || n || s; fetch c into n; :v := :v || n; execute immediate 'truncate table trail'; execute immediate 'call writer(:1) into :2' using 3, out n; :v := :v || trail_text; end;
--> Birch25zz13
--- ALTER SESSION sets the date format for the rest of a block
begin execute immediate q'[alter session set nls_date_format = 'YYYY-MM-DD']'; :v := date '2024-01-02'; end;
--> 2024-01-02
--- an autonomous routine whose only statement failed has nothing to finish
declare n number; procedure note is pragma autonomous_transaction; begin n := trail_seq.nextval; insert into staff (id, name) values (1, 'x'); commit; exception when others then null; end; begin note; :v := 'fine'; end;
--> fine
--- a trigger that calls an autonomous routine is refused
create function ticket return number is pragma autonomous_transaction; begin commit; return 1; end;
/
create table tickets (n number);
create trigger ticketed before insert on tickets for each row begin :new.n := ticket; end;
/
begin insert into tickets values (1); end;
--> !An autonomous transaction in a trigger is not supported
--- and so is SQL that does
begin insert into trail (n) values (ticket); end;
--> !1:37: Calling TICKET, an autonomous function, from SQL is not supported
--- a dynamic block calls an autonomous routine
create procedure note_apart(p number) is pragma autonomous_transaction; begin insert into trail (n) values (p); commit; end;
/
declare s varchar2(99) := 'note_apart'; begin insert into trail (n) values (1); execute immediate 'begin ' || s || '(:1); end;' using 2; rollback; :v := trail_text; end;
--> 2
--- dynamic blocks with values in their text commit, roll back and fail
begin for i in 1..3 loop begin execute immediate 'declare procedure p is begin insert into trail (n) values (' || i || '); end; begin p; if ' || i || ' = 1 then rollback; else commit; end if; :x := :x || 6 / (3 - ' || i || '); end;' using in out :v; exception when zero_divide then :v := :v || trail_text; end; end loop; end;
--> 362,3
