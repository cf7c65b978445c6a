declare
  type numbers is table of number index by pls_integer;
  l_squares numbers;
begin
  for n in 1 .. 10 loop
    l_squares(n) := n * n;
  end loop;
  {result} := l_squares({id}) + l_squares.count;
end;
