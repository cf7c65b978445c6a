--- a package keeps its state through a script's commits and DDL
create or replace package counter as n number := 0; procedure bump; end;
/
create or replace package body counter as procedure bump is begin n := n + 1; end; begin n := 10; end;
/
exec counter.bump
commit;
exec counter.bump
rollback;
create table between_calls (n number);
exec counter.bump
exec dbms_output.put_line(counter.n)
/
--> 13
--- a request starts with fresh state
begin counter.bump; :v := counter.n; end;
--> 11
--- a new body starts the state again
exec counter.bump
create or replace package body counter as procedure bump is begin n := n + 2; end; begin n := 20; end;
/
exec counter.bump; dbms_output.put_line(counter.n)
/
--> 22
--- state survives a statement that failed
create or replace function bump_and_fail return number is begin counter.bump; return 1 / 0; end;
/
declare n number; begin begin n := bump_and_fail; exception when others then null; end; :v := counter.n; end;
--> 22
--- a package's cursor has its query in the body
create or replace package people as cursor by_boss(p number) return staff%rowtype; cursor names is select name from staff order by id; end;
/
create or replace package body people as cursor by_boss(p number) return staff%rowtype is select * from staff where boss = p; end;
/
declare r staff%rowtype; s people.names%rowtype; begin for x in people.by_boss(1) loop :v := x.name; end loop; open people.by_boss(2); fetch people.by_boss into r; close people.by_boss; open people.names; fetch people.names into s; :v := :v || r.name || s.name; end;
--> BirchCedarAsh
--- packages that use each other, with bodies last
create or replace package ping as function f(n number) return varchar2; end;
/
create or replace package pong as function f(n number) return varchar2; end;
/
create or replace package body ping as function f(n number) return varchar2 is begin return case when n > 0 then 'i' || pong.f(n - 1) end; end; end;
/
create or replace package body pong as function f(n number) return varchar2 is begin return 'o' || ping.f(n - 1); end; end;
/
show errors
/
begin :v := ping.f(4); end;
--> ioio
--- a package without its body
create or replace package hollow as procedure p; end;
/
begin hollow.p; exception when others then :v := sqlcode; end;
--> -6508
--- a function whose caller was written first
create or replace procedure early is begin dbms_output.put_line(late(1)); end;
/
create or replace function late(n number) return number is begin return n + 1; end;
/
exec early
call early();
/
--> 2|2
--- bind variables of SQL*Plus
variable total number
var who varchar2(20)
variable rc refcursor
exec :total := 2
begin select name into :who from staff where id = :total; open :rc for select id from staff; end;
/
print who
print rc
insert into trail values (:total, :who);
exec dbms_output.put_line(:who || trail_text)
/
--> Birch2Birch
--- a trigger fills in a key and audits
create table orders (id number primary key, item varchar2(9), qty number default 1, changed date);
create sequence orders_seq;
create or replace trigger orders_bi before insert or update on orders for each row begin if inserting and :new.id is null then select orders_seq.nextval into :new.id from dual; end if; :new.item := upper(:new.item); :new.changed := sysdate; end;
/
alter trigger orders_bi enable;
create or replace trigger orders_au after update of qty or delete on orders referencing old as o new as n for each row when (nvl(n.qty, 0) <> o.qty) declare s varchar2(9) := case when deleting then 'd' else 'u' end; begin insert into trail values (trail_seq.nextval, s || :o.qty || :n.qty); end;
/
declare k number; s varchar2(9); begin insert into orders (item) values ('a') returning id, item into k, s; update orders set qty = 2; update orders set qty = 2; delete orders; select k || s || listagg(note) within group (order by n) into :v from trail; end;
--> 1Au12d2
--- a trigger's refusal undoes its own work
create or replace trigger orders_check before insert on orders for each row begin insert into trail (n) values (:new.qty); if :new.qty > 2 then raise_application_error(-20010, 'too many'); end if; end;
/
declare s varchar2(200); begin insert into orders (qty) values (5); exception when others then s := sqlerrm; :v := substr(s, 1, 19) || trail_text; end;
--> ORA-20010: too many
--- a trigger passes :NEW's fields as OUT arguments
create table notes (id number, body varchar2(9));
create or replace procedure stamp(p in out varchar2) is begin p := p || '!'; end;
/
create trigger notes_a before insert on notes for each row call stamp(:new.body)
/
create trigger notes_b before insert on notes for each row follows notes_a begin :new.body := :new.body || '?'; end;
/
begin insert into notes values (1, 'a') returning body into :v; end;
--> a!?
--- a trigger that follows one with a later name
create trigger notes_0 before insert on notes for each row follows notes_b begin :new.body := :new.body || '0'; end;
/
begin insert into notes values (1, 'a') returning body into :v; end;
--> a!?0
--- a table's triggers are switched off together
alter table notes disable all triggers;
insert into notes values (2, 'b');
alter table notes enable all triggers;
drop trigger notes_0;
/
begin insert into notes values (3, 'c'); select listagg(body) within group (order by id) into :v from notes where id > 1; end;
--> bc!?
--- a trigger logs in a transaction of its own
create table audited (n number);
create or replace trigger audited_log before insert on audited for each row declare pragma autonomous_transaction; begin insert into trail (n) values (:new.n); commit; end;
/
begin insert into audited values (1); end;
--> !autonomous transaction in a trigger
--- a view's trigger
create or replace view staff_names as select s.id, s.name, b.name boss from staff s left join staff b on b.id = s.boss;
create or replace trigger staff_names_io instead of insert or delete on staff_names begin if inserting then insert into trail values (:new.id, :new.boss); else insert into trail values (-:old.id, :old.name); end if; end;
/
begin insert into staff_names values (7, 'x', 'y'); delete staff_names where id = 1; :v := sql%rowcount || trail_text; end;
--> 1-1Ash,7y
--- a table is dropped with its triggers, and made again
drop table orders;
create table orders (id number, item varchar2(9));
create trigger orders_bi before insert on orders for each row begin :new.id := 5; end;
/
begin insert into orders (item) values ('a') returning id || item into :v; end;
--> 5a
--- an object with constructors and methods
create or replace type money as object (amount number, unit varchar2(3), constructor function money(amount number) return self as result, member function plus(o money) return money, member procedure scale(k number), static function zero return money, map member function worth return number);
/
create or replace type body money as
constructor function money(amount number) return self as result is begin self.amount := amount; unit := 'EUR'; return; end;
member function plus(o money) return money is begin return money(amount + o.amount, unit); end;
member procedure scale(k number) is begin amount := amount * k; end;
static function zero return money is begin return money(0); end;
map member function worth return number is begin return case unit when 'EUR' then amount * 2 else amount end; end; end;
/
declare m money := new money(2); n money; begin m.scale(5); :v := m.plus(money.zero()).plus(m).amount || m.unit || case when m > money(15, 'USD') then '>' end || case when m = money(20, 'USD') then '=' end; n.scale(1); exception when self_is_null then :v := :v || ' null'; end;
--> 20EUR>= null
--- a forward declaration of a type
create or replace type node;
/
create or replace type node as object (n number) not final;
/
declare x node := node(1); begin :v := x.n; end;
--> 1
--- a synonym names a package
create synonym tally_api for counter;
/
begin tally_api.bump; :v := tally_api.n; end;
--> 22
--- a function in a WITH clause
begin execute immediate 'with function twice(n number) return number is begin return n * 2; end; select twice(2) from dual' into :v; end;
--> !not supported
--- a procedure that a handler calls was dropped
create or replace procedure gone is begin null; end;
/
create or replace procedure needs_gone is begin gone; end;
/
drop procedure gone;
/
begin needs_gone; end;
--> !(ORA|PLS)-
--- a standalone function calls itself, in SQL too
create or replace function factorial(n in number) return number deterministic is begin if n <= 1 then return 1; end if; return n * factorial(n - 1); end factorial;
/
create table factors (n number, f as (factorial(n)));
create index factors_f on factors (factorial(n + 1));
insert into factors (n) values (4);
/
begin select f || factorial(n => 3) into :v from factors; end;
--> 246
--- a column of objects
create table prices (id number, price money);
insert into prices values (1, money(3, 'USD'));
insert into prices values (2, money(2, 'EUR'));
/
declare m money; begin update prices p set p.price.amount = 1 where id = 9; select p.price into m from prices p where p.price.worth() = 4; :v := m.unit; for r in (select id from prices order by price desc) loop :v := :v || r.id; end loop; end;
--> EUR21
--- the dictionary tells a script what exists
declare n number; begin select count(*) into n from user_tables where table_name = 'STAFF'; dbms_output.put_line(n); for r in (select object_name, object_type from user_objects where object_name in ('PING') order by 2) loop dbms_output.put_line(r.object_type); end loop; end;
/
--> 1|PACKAGE|PACKAGE BODY
