declare
  l_count pls_integer := {id};
  l_price number(6, 2);
  l_title varchar2(20) := {text};
begin
  l_count := l_count + 1;
  l_price := l_count * 1.5;
end;
