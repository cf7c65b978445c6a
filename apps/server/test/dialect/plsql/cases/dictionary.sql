--- a variable may take its type from a dictionary view
declare n user_tables.table_name%type; r nls_session_parameters%rowtype; begin
  select table_name into n from user_tables where table_name = 'STAFF';
  select * into r from nls_session_parameters where parameter = 'NLS_DATE_FORMAT';
  :v := n || ' ' || r.value;
end;
--> STAFF DD-MON-RR

--- USER_SOURCE has a unit's lines, from its kind on
create or replace procedure sourced is
begin null; end;
/
begin select text into :v from user_source where name = 'SOURCED' and line = 1; :v := replace(:v, chr(10), '$'); end;
--> procedure sourced is$

--- an installer finds the default tablespace among the tablespaces
begin
  select tablespace_name into :v from dba_tablespaces join database_properties on property_value = tablespace_name
  where property_name = 'DEFAULT_PERMANENT_TABLESPACE';
end;
--> USERS

--- outside a request there is no client
begin select count(*) into :v from user_ords_clients c left join user_ords_client_roles r on r.client_id = c.id; end;
--> 0
