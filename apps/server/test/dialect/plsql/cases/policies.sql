--- a handler that names a table with a policy is refused
create table wages (n number);
insert into wages values (1);
create view paid as select * from wages;
create function total return number is t number; begin select sum(n) into t from paid; return t; end;
/
create procedure count_rows(name varchar2, t out number) is begin execute immediate 'select count(*) from ' || name into t; end;
/
begin dbms_rls.add_policy(object_name => 'wages', policy_name => 'own', policy_function => 'rule', policy_type => dbms_rls.dynamic); end;
/
begin delete from wages; end;
--> !1:1: The DBMS_RLS policy OWN on WAGES is not supported

--- and one that reaches it through a routine and a view
begin :v := total; end;
--> !policy OWN on WAGES

--- SQL that is built at run time is stopped when it runs
declare n number; begin count_rows('paid', n); :v := n; exception when others then :v := 'hidden'; end;
--> !policy OWN on WAGES

--- other tables are not concerned
declare n number; begin count_rows('staff', n); :v := n; end;
--> 3

--- the policy follows its table to a new name
alter table wages rename to pay
/
begin select count(*) into :v from pay; end;
--> !policy OWN on PAY

--- a disabled policy holds nothing back
begin dbms_rls.enable_policy(null, 'PAY', 'OWN', false); end;
/
begin select count(*) into :v from pay; end;
--> 1

--- the owner may be the one that the table had on Oracle
begin dbms_redact.add_policy('HR', 'PAY', 'MASK', column_name => 'N', function_type => dbms_redact.full, expression => '1=1'); end;
/
begin select count(*) into :v from pay; end;
--> !The DBMS_REDACT policy MASK on PAY

--- a policy can be dropped once
begin dbms_redact.drop_policy('HR', 'PAY', 'MASK'); end;
/
begin select count(*) into :v from pay; dbms_redact.drop_policy('HR', 'PAY', 'MASK'); exception when others then :v := :v || sqlcode; end;
--> 1-28102
