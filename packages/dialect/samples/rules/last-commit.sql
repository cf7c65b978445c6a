begin
  delete from loans where book_id = {id};
  commit;
  {result} := 'Returned ' || {id};
exception
  when others then rollback;
end;
