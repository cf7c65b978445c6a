begin
  insert into loans (book_id, lent, due) values ({id}, sysdate, sysdate + 14) returning id into {result};
  commit;
end;
