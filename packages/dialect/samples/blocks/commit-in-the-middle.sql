begin
  update books set stock = stock - 1 where id = {id};
  commit;
  select stock into {result} from books where id = {id};
end;
