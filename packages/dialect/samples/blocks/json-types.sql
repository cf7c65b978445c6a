declare
  l_order json_object_t := json_object_t.parse({text});
begin
  l_order.put('lines', l_order.get_array('items').get_size);
  {result} := l_order.to_string;
end;
