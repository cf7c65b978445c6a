begin
  apex_json.open_array;
  for b in (select title, published from books order by id) loop
    apex_json.open_object;
    apex_json.write('title', b.title);
    apex_json.write('published', to_char(b.published, 'YYYY-MM-DD'));
    apex_json.close_object;
  end loop;
  apex_json.close_array;
exception
  when others then htp.p(sqlerrm);
end;
