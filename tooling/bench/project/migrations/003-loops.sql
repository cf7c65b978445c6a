-- Each function of `loops` has a twin in contenders/by-hand.sql, or is measured at two sizes.

create table ledger (id number(10) primary key, amount number(10) not null);

create or replace package tally as
  procedure reset;
  procedure add(p_amount number);
  function total return number;
end;
/

create or replace package body tally as
  g_total number := 0;
  g_calls pls_integer := 0;

  procedure reset is
  begin
    g_total := 0;
    g_calls := 0;
  end;

  procedure add(p_amount number) is
  begin
    g_total := g_total + p_amount;
    g_calls := g_calls + 1;
  end;

  function total return number is
  begin
    return g_total + g_calls;
  end;
end;
/

create or replace package loops as
  function integer_array(n number) return number;
  function build_string(n number) return number;
  function build_clob(n number) return number;
  function fibonacci(n number) return number;
  function package_variables(n number) return number;
  function row_by_row(n number) return number;
  function json_append(n number) return number;
  function json_get(n number) return number;
  function text_keys(n number) return number;
end;
/

create or replace package body loops as
  function integer_array(n number) return number is
    type numbers is table of number index by pls_integer;
    l_doubles numbers;
    l_sum     number := 0;
  begin
    for i in 1 .. n loop
      l_doubles(i) := i * 2;
    end loop;
    for i in 1 .. l_doubles.count loop
      l_sum := l_sum + l_doubles(i);
    end loop;
    return l_sum;
  end;

  function build_string(n number) return number is
    l_text varchar2(32767);
    l_size number := 0;
  begin
    for round in 1 .. n / 1000 loop
      l_text := null;
      for i in 1 .. 1000 loop
        l_text := l_text || 'item ' || i || ',';
      end loop;
      l_size := l_size + length(l_text);
    end loop;
    return l_size;
  end;

  function build_clob(n number) return number is
    l_text clob;
  begin
    dbms_lob.createtemporary(l_text, true);
    for i in 1 .. n loop
      dbms_lob.append(l_text, 'line ' || i || chr(10));
    end loop;
    return dbms_lob.getlength(l_text);
  end;

  function fibonacci(n number) return number is
  begin
    if n < 2 then
      return n;
    end if;
    return fibonacci(n - 1) + fibonacci(n - 2);
  end;

  function package_variables(n number) return number is
  begin
    tally.reset;
    for i in 1 .. n loop
      tally.add(i);
    end loop;
    return tally.total;
  end;

  function row_by_row(n number) return number is
    l_repeats number := 0;
  begin
    for r in (select id, stock from items where id <= n) loop
      begin
        insert into ledger (id, amount) values (case when mod(r.id, 50) = 0 then r.id - 1 else r.id end, r.stock);
      exception
        when dup_val_on_index then l_repeats := l_repeats + 1;
      end;
    end loop;
    delete from ledger;
    return l_repeats;
  end;

  function json_append(n number) return number is
    l_items json_array_t := json_array_t();
    l_item  json_object_t;
  begin
    for i in 1 .. n loop
      l_item := json_object_t();
      l_item.put('id', i);
      l_item.put('name', 'Item ' || i);
      l_items.append(l_item);
    end loop;
    return json_array_t(l_items.to_clob).get_size;
  end;

  function json_get(n number) return number is
    l_source clob;
    l_items  json_array_t;
    l_count  number := 0;
  begin
    select json_arrayagg(json_object('id' value id, 'name' value name) returning clob) into l_source
    from items where id <= n;
    l_items := json_array_t(l_source);
    for i in 0 .. l_items.get_size - 1 loop
      l_count := l_count + sign(treat(l_items.get(i) as json_object_t).get_number('id'));
    end loop;
    return l_count;
  end;

  function text_keys(n number) return number is
    type counts is table of number index by varchar2(30);
    l_seen  counts;
    l_key   varchar2(30);
    l_count number := 0;
  begin
    for i in 1 .. n loop
      l_seen('key ' || mod(i * 7919, 1000003)) := 1;
    end loop;
    l_key := l_seen.first;
    while l_key is not null loop
      l_count := l_count + l_seen(l_key);
      l_key := l_seen.next(l_key);
    end loop;
    return l_count;
  end;
end;
/
