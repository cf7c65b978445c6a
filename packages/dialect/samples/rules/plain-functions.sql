declare
  function twice(n number) return number is
  begin
    return 2 * n;
  end;
begin
  {result} := twice({id});
end;
