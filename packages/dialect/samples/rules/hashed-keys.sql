declare
  type stocks is table of number index by varchar2(80);
  l_stocks stocks;
begin
  for b in (select title, stock from books) loop
    l_stocks(b.title) := b.stock;
  end loop;
  {result} := l_stocks({text});
  {result} := l_stocks.first;
end;
