-- One of each kind of thing that a release stores in a user's database.
create type place_t as object (
  town varchar2(20), dock number,
  member function label return varchar2,
  map member function rank return number
);
/
create type body place_t as
  member function label return varchar2 is begin return town || '/' || dock; end;
  map member function rank return number is begin return dock; end;
end;
/
create type tags_t as varray(5) of varchar2(10);
/
create type weights_t as table of number;
/
create sequence crate_seq start with 10;
create table crates (
  id number default crate_seq.nextval primary key,
  code varchar2(12) not null,
  weight number(7,2) constraint weight_positive check (weight > 0),
  doubled number generated always as (weight * 2) virtual,
  place place_t,
  tags tags_t,
  due timestamp(3) with time zone,
  packed date default date '2024-02-29',
  transit interval day to second,
  papers clob check (papers is json),
  seal raw(4)
);
create table moves (n number generated always as identity, note varchar2(100));
create global temporary table picks (id number) on commit delete rows;
create synonym boxes for crates;

create function plain_code(p_code varchar2) return varchar2 deterministic is
begin
  return upper(regexp_replace(p_code, '[^[:alnum:]]'));
end;
/
create unique index crates_code on crates (plain_code(code));
create index crates_month on crates (to_char(packed, 'YYYY-MM'));

create package tally as
  type counts_t is table of pls_integer index by varchar2(20);
  type line_t is record (code crates.code%type, weight number);
  type lines_t is table of line_t index by pls_integer;
  too_heavy exception;
  pragma exception_init(too_heavy, -20010);
  counts counts_t;
  lines lines_t;
  calls pls_integer := 100;
  procedure note(p_text varchar2);
  procedure note_for_good(p_text varchar2);
  procedure fill(p_lines out lines_t, p_counts in out counts_t);
  function summary return varchar2;
  function weights return weights_t pipelined;
  function papers(p_id number) return json_object_t;
  function sender(p_papers json_object_t) return varchar2;
  function heavy(p_over number) return sys_refcursor;
end;
/
create package body tally as
  procedure note(p_text varchar2) is
  begin
    calls := calls + 1;
    insert into moves (note) values (p_text);
  end;

  procedure note_for_good(p_text varchar2) is
    pragma autonomous_transaction;
  begin
    insert into moves (note) values (p_text);
    commit;
  end;

  procedure fill(p_lines out lines_t, p_counts in out counts_t) is
  begin
    for r in (select code, weight from crates order by id) loop
      p_lines(p_lines.count + 1).code := r.code;
      p_lines(p_lines.count).weight := r.weight;
      p_counts(r.code) := trunc(r.weight);
    end loop;
  end;

  function summary return varchar2 is
  begin
    return calls || ' ' || counts.count || ' ' || counts.first || ' ' || lines(lines.last).code;
  end;

  function weights return weights_t pipelined is
  begin
    for r in (select weight from crates order by id) loop pipe row (r.weight); end loop;
    return;
  end;

  function papers(p_id number) return json_object_t is
    l_text clob;
    l_papers json_object_t;
  begin
    select c.papers into l_text from crates c where id = p_id;
    l_papers := json_object_t.parse(l_text);
    l_papers.put('id', p_id);
    return l_papers;
  end;

  function sender(p_papers json_object_t) return varchar2 is
  begin
    return p_papers.get_object('from').get_string('name');
  end;

  function heavy(p_over number) return sys_refcursor is
    l_rows sys_refcursor;
  begin
    open l_rows for 'select code, weight from crates where weight > :w order by id' using p_over;
    return l_rows;
  end;
end;
/
create package api as
  procedure receive(p_code varchar2, p_weight number, p_id out number);
  procedure list;
end;
/
create package body api as
  procedure receive(p_code varchar2, p_weight number, p_id out number) is
  begin
    if p_weight > 500 then raise_application_error(-20010, 'Too heavy'); end if;
    insert into crates (code, weight) values (p_code, p_weight) returning id into p_id;
    commit;
  exception
    when tally.too_heavy then tally.note_for_good('refused ' || p_code); p_id := -1;
    when dup_val_on_index then p_id := -2;
  end;

  procedure list is
    l_papers json_object_t := tally.papers(10);
  begin
    tally.fill(tally.lines, tally.counts);
    apex_json.open_object;
    apex_json.write('summary', tally.summary);
    apex_json.write('first', tally.lines(1).code || tally.counts(tally.lines(1).code));
    apex_json.write('papers', l_papers.to_string || tally.sender(l_papers));
    apex_json.write('heavy', tally.heavy(20));
    apex_json.close_object;
  end;
end;
/
create trigger crates_in before insert on crates for each row
begin
  :new.code := trim(:new.code);
  tally.note('in ' || :new.code);
end;
/
create view manifest as
  select c.id, plain_code(c.code) code, nvl(c.place.label(), 'nowhere') place, to_char(c.packed, 'Mon fmDD') packed,
    json_value(c.papers, '$.from.name') sender
  from crates c;
create trigger manifest_in instead of insert on manifest
begin
  insert into crates (code, weight) values (:new.code, 1);
end;
/
create materialized view total as select sum(weight) weight from crates;

insert into crates (code, weight, place, tags, due, transit, papers, seal) values ('a-1', 12.5, place_t('Åre', 7), tags_t('cold', 'up'),
  timestamp '2024-03-01 10:15:30.125 +02:00', interval '2 03:00:00' day to second, '{"from":{"name":"Oslo"},"n":1}', 'C0FFEE');
insert into crates (code, weight, place) values (' b-2 ', 40, place_t('Bern', 3));
commit;
