create package apex_string as
  function next_chunk(p_str clob, p_chunk out varchar2, p_offset in out pls_integer, p_amount pls_integer := 8191)
    return boolean;
  function grep(p_table apex_t_varchar2, p_pattern varchar2, p_modifier varchar2 := null,
    p_subexpression varchar2 := '0', p_limit pls_integer := null) return apex_t_varchar2;
  function grep(p_str clob, p_pattern varchar2, p_modifier varchar2 := null,
    p_subexpression varchar2 := '0', p_limit pls_integer := null) return apex_t_varchar2;
end;
/
create package body apex_string as
  function next_chunk(p_str clob, p_chunk out varchar2, p_offset in out pls_integer, p_amount pls_integer := 8191)
    return boolean is
  begin
    p_offset := nvl(p_offset, 1);
    p_chunk := dbms_lob.substr(p_str, p_amount, p_offset);
    p_offset := p_offset + nvl(length(p_chunk), 0);
    return p_chunk is not null;
  end;

  function grep(p_table apex_t_varchar2, p_pattern varchar2, p_modifier varchar2 := null,
    p_subexpression varchar2 := '0', p_limit pls_integer := null) return apex_t_varchar2 is
    parts apex_t_number := apex_string.split_numbers(p_subexpression, ',');
    found apex_t_varchar2 := apex_t_varchar2();
  begin
    for i in 1 .. nvl(cardinality(p_table), 0) loop
      for n in 1 .. nvl(regexp_count(p_table(i), p_pattern, 1, p_modifier), 0) loop
        if parts.count = 0 then
          apex_string.push(found, p_table(i));
          exit;
        end if;
        for part in 1 .. parts.count loop
          apex_string.push(found, regexp_substr(p_table(i), p_pattern, 1, n, p_modifier, parts(part)));
        end loop;
        exit when found.count >= p_limit;
      end loop;
      exit when found.count >= p_limit;
    end loop;
    if found.count > p_limit then found.trim(found.count - p_limit); end if;
    return found;
  end;

  function grep(p_str clob, p_pattern varchar2, p_modifier varchar2 := null,
    p_subexpression varchar2 := '0', p_limit pls_integer := null) return apex_t_varchar2 is
  begin
    return grep(case when p_subexpression is null then apex_string.split(p_str) else apex_t_varchar2(p_str) end,
      p_pattern, p_modifier, p_subexpression, p_limit);
  end;
end;
/
