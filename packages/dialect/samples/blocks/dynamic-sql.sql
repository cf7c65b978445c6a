begin
  execute immediate 'select title from books where id = :1' into {result} using {id};
end;
