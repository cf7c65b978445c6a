begin
  update books set stock = 0 where id = {id};
  insert into authors (id, name) values ({id}, {text});
exception
  when dup_val_on_index then {result} := 'taken';
end;
