create package desk as
  procedure lend(p_book number);
end;
/
create package body desk as
  g_lent pls_integer := 0;

  procedure lend(p_book number) is
  begin
    insert into loans (book_id, lent) values (p_book, sysdate);
    g_lent := g_lent + 1;
  end;
end;
/
