begin
  for b in (select title, stock from books order by id) loop
    continue when b.stock = 0;
    {result} := b.title;
  end loop;
end;
