declare
  l_lines clob;
begin
  dbms_lob.createtemporary(l_lines, true);
  for n in 1 .. {id} loop
    dbms_lob.append(l_lines, 'Line ' || n);
    l_lines := l_lines || chr(10);
  end loop;
  {result} := dbms_lob.getlength(l_lines);
end;
