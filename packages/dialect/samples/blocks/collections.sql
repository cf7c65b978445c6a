declare
  type squares_t is table of number index by pls_integer;
  type counts_t is table of pls_integer index by varchar2(10);
  l_squares squares_t;
  l_counts counts_t;
begin
  for i in 1 .. 10 loop l_squares(i) := i * i; end loop;
  l_counts({text}) := l_squares(3);
  {result} := l_counts.first;
end;
