begin
  if {text} is null then
    delete from loans;
  end if;
  {result} := 'Done';
exception
  when others then null;
end;
