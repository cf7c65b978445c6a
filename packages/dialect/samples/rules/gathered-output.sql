begin
  apex_json.open_array;
  for n in 1 .. {id} loop
    apex_json.open_object;
    apex_json.write('n', n);
    apex_json.close_object;
  end loop;
  apex_json.close_array;
end;
