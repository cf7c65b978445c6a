declare
  l_square number;
begin
  for n in 1 .. {id} loop
    l_square := n * n;
    {result} := 'Row ' || n;
  end loop;
end;
