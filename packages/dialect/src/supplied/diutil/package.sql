create package diutil as
  function bool_to_int(b boolean) return number deterministic;
  function int_to_bool(n number) return boolean deterministic;
end;
/
create package body diutil as
  function bool_to_int(b boolean) return number deterministic is
  begin
    return case when b then 1 when not b then 0 end;
  end;

  function int_to_bool(n number) return boolean deterministic is
  begin
    return trunc(n) <> 0;
  end;
end;
/
