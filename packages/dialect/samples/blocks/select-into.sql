declare
  l_title books.title%type;
begin
  select title into l_title from books where id = {id};
  {result} := l_title;
exception
  when no_data_found then {result} := 'none';
end;
