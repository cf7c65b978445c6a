create package dbms_utility as
  type uncl_array is table of varchar2(4000) index by pls_integer;
  type lname_array is table of varchar2(4000) index by pls_integer;
  type name_array is table of varchar2(128) index by pls_integer;
  type dblink_array is table of varchar2(128) index by pls_integer;
  type maxname_array is table of varchar2(32767) index by pls_integer;
  type quoted_name_array is table of varchar2(130) index by pls_integer;
  type index_table_type is table of pls_integer index by pls_integer;
  type number_array is table of number index by pls_integer;
  subtype maxraw is raw(32767);

  procedure name_tokenize(name varchar2, a out varchar2, b out varchar2, c out varchar2, dblink out varchar2,
    nextpos out pls_integer);
  procedure name_resolve(name varchar2, context number, schema out varchar2, part1 out varchar2, part2 out varchar2,
    dblink out varchar2, part1_type out number, object_number out number);
  procedure comma_to_table(list varchar2, tablen out pls_integer, tab out uncl_array);
  procedure table_to_comma(tab uncl_array, tablen out pls_integer, list out varchar2);
  procedure exec_ddl_statement(parse_string varchar2);
end;
/
create package body dbms_utility as
  word constant varchar2(40) := '\s*("[^"]+"|[[:alpha:]][[:alnum:]_$#]*)';

  procedure name_tokenize(name varchar2, a out varchar2, b out varchar2, c out varchar2, dblink out varchar2,
    nextpos out pls_integer) is
    whole varchar2(32767) := regexp_substr(name, '^' || word || '(\s*\.' || word || '){0,2}\s*');
    parts apex_t_varchar2 := dbms_utility.name_parts$(whole);
  begin
    if whole is null or dbms_utility.is_reserved$(regexp_substr(whole, '[^. ]+')) then
      dbms_utility.raise$(931, 'missing identifier');
    end if;
    parts.extend(2);
    a := parts(1);
    b := parts(2);
    c := parts(3);
    dblink := upper(regexp_substr(substr(name, length(whole) + 1), '^@[[:alnum:]_$#.@]+'));
    nextpos := length(whole || dblink);
    dblink := substr(dblink, 2);
  end;

  procedure name_resolve(name varchar2, context number, schema out varchar2, part1 out varchar2, part2 out varchar2,
    dblink out varchar2, part1_type out number, object_number out number) is
    found apex_t_varchar2 := dbms_utility.resolve$(name, context);
  begin
    schema := found(1);
    part1 := found(2);
    part2 := found(3);
    part1_type := found(4);
    object_number := found(5);
  end;

  -- Each item keeps its spelling and its blanks, and a NULL follows the last.
  procedure comma_to_table(list varchar2, tablen out pls_integer, tab out uncl_array) is
    rest varchar2(32767) := list;
    part varchar2(32767);
    size_of pls_integer;
  begin
    tablen := 0;
    loop
      name_tokenize(rest, part, part, part, part, size_of);
      tablen := tablen + 1;
      tab(tablen) := substr(rest, 1, size_of);
      exit when size_of = length(rest);
      if substr(rest, size_of + 1, 1) <> ',' then
        raise_application_error(-20001, 'comma-separated list invalid near ' || substr(rest, size_of - 1, 5));
      end if;
      rest := substr(rest, size_of + 2);
    end loop;
    tab(tablen + 1) := null;
  end;

  procedure table_to_comma(tab uncl_array, tablen out pls_integer, list out varchar2) is
  begin
    tablen := 0;
    while tab.exists(tablen + 1) loop
      exit when tab(tablen + 1) is null;
      tablen := tablen + 1;
      list := list || case when tablen > 1 then ',' end || tab(tablen);
    end loop;
  end;

  procedure exec_ddl_statement(parse_string varchar2) is
  begin
    execute immediate parse_string;
  end;
end;
/
