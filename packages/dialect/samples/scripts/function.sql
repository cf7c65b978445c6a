create function gross(p_net number) return number deterministic is
begin
  return round(p_net * 1.2, 2);
end;
/
