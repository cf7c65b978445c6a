--- what a loop appends is there whenever the array is read, and after an exception
declare a json_array_t := json_array_t(); o json_object_t := json_object_t('{"k":1}'); begin
  for i in 1 .. 9 loop
    a.append(i); a.append_null; a.append(o.get('k'));
    if i = 2 then :v := a.get_size; commit; end if;
    a.append(1 / (3 - i));
  end loop;
exception when zero_divide then :v := :v || a.to_string;
end;
--> 7[1,null,1,0.5,2,null,1,1,3,null,1]

--- an array that is given a new value forgets what waited
declare a json_array_t; begin
  for i in 1 .. 2 loop
    a := json_array_t();
    for j in 1 .. 3 loop a.append(i * j); end loop;
  end loop;
  :v := a.to_string;
end;
--> [2,4,6]

--- GET in a loop sees each change, and nothing beyond the ends
declare a json_array_t := json_array_t('[1, "b", true]'); begin
  for i in -1 .. a.get_size loop
    :v := :v || nvl(a.get_string(i), '-');
    if i = 0 then a.put(1, 'c', true); end if;
  end loop;
end;
--> -1ctrue-

--- a null array is an error in a loop too
declare a json_array_t; begin for i in 0 .. 1 loop :v := a.get_string(i); end loop; end;
--> !ORA-30625
