declare
  function factorial(n number) return number is
  begin
    return case when n < 2 then 1 else n * factorial(n - 1) end;
  end;
begin
  {result} := factorial({id});
end;
