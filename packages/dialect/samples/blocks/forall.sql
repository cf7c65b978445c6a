declare
  l_ids sys.odcinumberlist;
begin
  select book_id bulk collect into l_ids from loans where due < sysdate;
  forall i in 1 .. l_ids.count update books set stock = stock - 1 where id = l_ids(i);
end;
