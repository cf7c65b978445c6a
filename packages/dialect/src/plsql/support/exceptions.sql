-- An exception that PL/SQL may still handle is a jsonb value. `code` and `text` are SQLCODE and SQLERRM; the rest is
-- what PostgreSQL reported, so that it can be raised again unchanged.

-- Oracle's number and text for one of PostgreSQL's errors. `subject` is the constraint or the column.
create or replace function rowgate.oracle_error(state text, message text, subject text) returns text
language sql immutable parallel safe as $$
  select replace(text, '@', subject) from (values
    ('P0002', '', 'ORA-01403: no data found'),
    ('P0003', '', 'ORA-01422: exact fetch returns more than requested number of rows'),
    ('21000', 'MERGE', 'ORA-30926: unable to get a stable set of rows in the source tables'),
    ('21000', '', 'ORA-01427: single-row subquery returns more than one row'),
    ('22001', '', 'ORA-12899: value too large for column'),
    ('22003', 'integer', 'ORA-01426: numeric overflow'),
    ('22003', '', 'ORA-01438: value larger than specified precision allowed for this column'),
    ('22007', '', 'ORA-01861: literal does not match format string'),
    ('22008', 'timestamp out of range', 'ORA-01841: (full) year must be between -4713 and +9999, and not be 0'),
    ('22008', '', 'ORA-01847: day of month must be between 1 and last day of month'),
    ('22012', '', 'ORA-01476: divisor is equal to zero'),
    ('2201B', '', 'ORA-12726: invalid regular expression'),
    ('2201E', '', 'ORA-01428: argument is out of range'),
    ('2201F', '', 'ORA-01428: argument is out of range'),
    ('2200M', '', 'ORA-31011: XML parsing failed'),
    ('2200N', '', 'ORA-31011: XML parsing failed'),
    ('22P02', 'json', 'ORA-40441: JSON syntax error'),
    ('22P02', '', 'ORA-01722: invalid number'),
    ('23001', '', 'ORA-02292: integrity constraint (@) violated - child record found'),
    ('23502', '', 'ORA-01400: cannot insert NULL into (@)'),
    ('23502 update', '', 'ORA-01407: cannot update (@) to NULL'),
    ('23503', 'update or delete on', 'ORA-02292: integrity constraint (@) violated - child record found'),
    ('23503', '', 'ORA-02291: integrity constraint (@) violated - parent key not found'),
    ('23505', '', 'ORA-00001: unique constraint (@) violated'),
    ('23514', '', 'ORA-02290: check constraint (@) violated'),
    ('25006', '', 'ORA-14551: cannot perform a DML operation inside a query'),
    ('2BP01', '', 'ORA-02449: unique/primary keys in table referenced by foreign keys'),
    ('34000', '', 'ORA-01001: invalid cursor'),
    ('40P01', '', 'ORA-00060: deadlock detected while waiting for resource'),
    ('42501', '', 'ORA-01031: insufficient privileges'),
    ('42701', '', 'ORA-01430: column being added already exists in table'),
    ('42703', '', 'ORA-00904: invalid identifier'),
    ('42710', '', 'ORA-00955: name is already used by an existing object'),
    ('42P01', '', 'ORA-00942: table or view does not exist'),
    ('42P07', '', 'ORA-00955: name is already used by an existing object'),
    ('44000', '', 'ORA-01402: view WITH CHECK OPTION where-clause violation'),
    ('54001', '', 'ORA-06500: PL/SQL: storage error'),
    ('55000', 'currval', 'ORA-08002: sequence CURRVAL is not yet defined in this session'),
    ('55P03', '', 'ORA-00054: resource busy and acquire with NOWAIT specified or timeout expired')
  ) known (code, mention, text)
  where code = state and strpos(message, mention) > 0
  order by mention desc limit 1
$$;

-- `statement` is the kind of SQL statement that failed, or null when it was PL/SQL's own work.
create or replace function rowgate.caught(
  state text, message text, detail text, hint text, schema_name text, table_name text, column_name text,
  constraint_name text, statement text
) returns jsonb
language plpgsql immutable parallel safe as $$
declare
  subject constant text := upper(case when constraint_name <> '' then schema_name || '.' || constraint_name
    else format('"%s"."%s"."%s"', schema_name, table_name, column_name) end);
  said text := case when state = 'RGORA' then message end;
  code integer;
begin
  -- Oracle would not have raised this. The server runs the request again, so no handler may hide it.
  if state = '40001' then raise serialization_failure using message = message; end if;
  -- An exception that is passed on has been through here before.
  if starts_with(hint, 'ORA-') then said := hint; end if;
  said := coalesce(said, rowgate.oracle_error(state || ' ' || statement, message, subject),
    rowgate.oracle_error(state, message, subject), format('ORA-00600: internal error code, arguments: [%s], [%s]', state, message));
  if statement is null and not starts_with(hint, 'ORA-') and substr(said, 5, 5) in ('01722', '01438', '12899', '01428') then
    said := 'ORA-06502: PL/SQL: numeric or value error' || case substr(said, 5, 5)
      when '01722' then ': character to number conversion error' when '01438' then ': number precision too large'
      when '12899' then ': character string buffer too small' else '' end;
  end if;
  code := -substr(said, 5, 5)::integer;
  return jsonb_build_object(
    'code', case code when -1403 then 100 when -6510 then 1 else code end,
    'text', case code when -6510 then 'User-Defined Exception' else said end,
    'said', said, 'state', state, 'message', message, 'detail', detail, 'schema', schema_name, 'table', table_name,
    'column', column_name, 'constraint', constraint_name);
end $$;

create or replace function rowgate.raise_again(error jsonb) returns void
language plpgsql as $$
begin
  raise exception using errcode = error->>'state', message = error->>'message', detail = error->>'detail',
    hint = error->>'said', schema = error->>'schema', table = error->>'table', column = error->>'column',
    constraint = error->>'constraint';
end $$;

-- What a routine does that was not translated. WHEN OTHERS does not catch an assertion, so no handler can hide it.
create or replace function rowgate.refuse(reason text) returns boolean
language plpgsql as $$
begin
  raise assert_failure using message = reason;
end $$;

-- RAISE: `identity` tells one user-defined exception from another.
create or replace function rowgate.raise_named(code integer, identity text) returns void
language plpgsql as $$
declare
  said constant text := rowgate.error_message(code);
begin
  raise exception using errcode = 'RGORA', message = said, detail = identity, hint = said;
end $$;

create or replace function rowgate.raise_application_error(code numeric, message text) returns void
language plpgsql as $$
begin
  if code is null or code not between -20999 and -20000 then
    perform rowgate.raise_error(21000, format(
      'error number argument to raise_application_error of %s is out of range, must be between -20000 and -20999', code));
  end if;
  perform rowgate.raise_error(code::integer, left(message, 2048));
end $$;

-- SQLERRM(code)
create or replace function rowgate.error_message(code numeric) returns text
language sql immutable parallel safe as $$
  select case
    when code = 0 then 'ORA-0000: normal, successful completion'
    when code = 1 then 'User-Defined Exception'
    when code > 0 and code <> 100 then format(' -%s: non-ORACLE exception ', code)
    else format('ORA-%s: %s', lpad(number::text, 5, '0'), (
      select text from (values
        (1, 'unique constraint (.) violated'),
        (51, 'timeout occurred while waiting for a resource'),
        (54, 'resource busy and acquire with NOWAIT specified or timeout expired'),
        (60, 'deadlock detected while waiting for resource'),
        (942, 'table or view does not exist'),
        (1001, 'invalid cursor'),
        (1400, 'cannot insert NULL into ()'),
        (1403, 'no data found'),
        (1407, 'cannot update () to NULL'),
        (1422, 'exact fetch returns more than requested number of rows'),
        (1438, 'value larger than specified precision allowed for this column'),
        (1476, 'divisor is equal to zero'),
        (1722, 'invalid number'),
        (2290, 'check constraint (.) violated'),
        (2291, 'integrity constraint (.) violated - parent key not found'),
        (2292, 'integrity constraint (.) violated - child record found'),
        (6500, 'PL/SQL: storage error'),
        (6501, 'PL/SQL: program error'),
        (6502, 'PL/SQL: numeric or value error'),
        (6503, 'PL/SQL: Function returned without value'),
        (6504, 'PL/SQL: Return types of Result Set variables or query do not match'),
        (6510, 'PL/SQL: unhandled user-defined exception'),
        (6511, 'PL/SQL: cursor already open'),
        (6530, 'Reference to uninitialized composite'),
        (6531, 'Reference to uninitialized collection'),
        (6532, 'Subscript outside of limit'),
        (6533, 'Subscript beyond count'),
        (6592, 'CASE not found while executing CASE statement'),
        (12899, 'value too large for column  (actual: , maximum: )'),
        (24381, 'error(s) in array DML'),
        (30625, 'method dispatch on NULL SELF argument is disallowed')
      ) known (known_number, text) where known_number = number))
  end
  from (select case code when 100 then 1403 else -code::integer end) given (number)
$$;
