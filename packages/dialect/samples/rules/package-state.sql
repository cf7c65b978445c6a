create package tally is
  total number := 0;
end;
/
create procedure add_to_tally(p_amount number) is
begin
  tally.total := tally.total + p_amount;
end;
/
