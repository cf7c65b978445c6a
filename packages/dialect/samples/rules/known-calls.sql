declare
  procedure restock(p_book number) is
  begin
    update books set stock = stock + 1 where id = p_book;
  end;
  procedure take_back(p_book number) is
  begin
    restock(p_book);
  end;
begin
  take_back({id});
end;
