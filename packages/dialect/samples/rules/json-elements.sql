declare
  l_given json_array_t := json_array_t({text});
  l_names json_array_t := json_array_t();
begin
  for i in 0 .. l_given.get_size - 1 loop
    l_names.append(upper(l_given.get_string(i)));
  end loop;
  {result} := l_names.to_string;
end;
