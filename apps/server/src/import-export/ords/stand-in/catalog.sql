-- The steps that ORDS, ORDS_ADMIN, ORDS_SERVICES and APEX's exports share.
create package ords_metadata.catalog as
  function tidy(p_text varchar2) return varchar2;
  function word(p_text varchar2, p_otherwise varchar2) return varchar2;
  function needed(p_text varchar2, p_parameter varchar2) return varchar2;
  function current_schema return varchar2;
  function page_size(p_size number) return number;
  procedure act_for(p_schema varchar2);

  -- These find what a name means, and make a placeholder where there is nothing yet.
  function module_id(p_name varchar2) return number;
  function template_id(p_module number, p_pattern varchar2) return number;
  function handler_id(p_template number, p_method varchar2) return number;
  function privilege_id(p_name varchar2) return number;
  function find_module(p_name varchar2) return number;

  function define_module(p_name varchar2, p_base_path varchar2, p_page_size number, p_status varchar2, p_comments varchar2)
    return number;
  function define_template(p_module number, p_pattern varchar2, p_priority number, p_etag_type varchar2,
    p_etag_query varchar2, p_comments varchar2) return number;
  function define_handler(p_template number, p_method varchar2, p_source_type varchar2, p_source clob, p_page_size number,
    p_mimes varchar2, p_comments varchar2) return number;
  procedure define_parameter(p_handler number, p_name varchar2, p_bind varchar2, p_source_type varchar2, p_type varchar2,
    p_access varchar2, p_comments varchar2);
  procedure delete_module(p_name varchar2);
  procedure add_item(p_privilege number, p_kind varchar2, p_item varchar2);
  procedure add_items(p_privilege number, p_kind varchar2, p_items owa.vc_arr);
end;
/
create package body ords_metadata.catalog as
  function tidy(p_text varchar2) return varchar2 is
    c_space constant varchar2(4) := ' ' || chr(9) || chr(10) || chr(13);
  begin
    return ltrim(rtrim(p_text, c_space), c_space);
  end;

  function word(p_text varchar2, p_otherwise varchar2) return varchar2 is
  begin
    return nvl(upper(tidy(p_text)), p_otherwise);
  end;

  function needed(p_text varchar2, p_parameter varchar2) return varchar2 is
  begin
    if tidy(p_text) is null then
      raise_application_error(-20001, 'ORDS is called without ' || p_parameter || '.');
    end if;
    return tidy(p_text);
  end;

  function current_schema return varchar2 is
    l_name varchar2(4000);
  begin
    select schema_name into l_name from context;
    return l_name;
  end;

  procedure act_for(p_schema varchar2) is
  begin
    -- USER names Rowgate's own account where the scripts name no schema.
    if word(p_schema, 'PUBLIC') not in ('PUBLIC', 'ROWGATE') and p_schema not like '&%' then
      update context set schema_name = word(p_schema, null);
    end if;
  end;

  function find_module(p_name varchar2) return number is
    l_id number;
    l_name varchar2(4000) := tidy(p_name);
  begin
    select nvl(max(case when nvl(m.schema_name, ' ') = nvl(c.schema_name, ' ') then m.id end), max(m.id)) into l_id
      from modules m, context c where m.name = l_name;
    return l_id;
  end;

  function module_id(p_name varchar2) return number is
    l_id number := find_module(needed(p_name, 'p_module_name'));
  begin
    if l_id is null then
      insert into modules (id, schema_name, name, status) values (ids.nextval, current_schema, tidy(p_name), 'PUBLISHED')
        returning id into l_id;
    end if;
    return l_id;
  end;

  function template_id(p_module number, p_pattern varchar2) return number is
    l_id number;
    l_pattern varchar2(4000) := nvl(tidy(p_pattern), '.');
  begin
    if regexp_like(l_pattern, '(^|/)&&?\w') then
      raise_application_error(-20001, 'The pattern ' || l_pattern || ' holds a variable without a value. Give it with --define.');
    end if;
    select max(id) into l_id from templates t where t.module_id = p_module and uri_template = l_pattern;
    if l_id is null then
      insert into templates (id, module_id, uri_template) values (ids.nextval, p_module, l_pattern) returning id into l_id;
    end if;
    return l_id;
  end;

  function handler_id(p_template number, p_method varchar2) return number is
    l_id number;
    l_method varchar2(4000) := word(p_method, 'GET');
  begin
    select max(id) into l_id from handlers h where h.template_id = p_template and method = l_method;
    if l_id is null then
      insert into handlers (id, template_id, method) values (ids.nextval, p_template, l_method) returning id into l_id;
    end if;
    return l_id;
  end;

  function privilege_id(p_name varchar2) return number is
    l_id number;
    l_name varchar2(4000) := needed(p_name, 'the name of the privilege');
  begin
    select max(id) into l_id from privileges where name = l_name;
    if l_id is null then
      insert into privileges (id, name) values (ids.nextval, l_name) returning id into l_id;
    end if;
    return l_id;
  end;

  procedure note_replaced(p_template number) is
  begin
    insert into replaced
      select h.id, m.schema_name, m.uri_prefix, t.uri_template, h.method, (select place from context)
        from handlers h join templates t on t.id = h.template_id join modules m on m.id = t.module_id
       where t.id = p_template;
  end;

  function page_size(p_size number) return number is
  begin
    if p_size < 0 or p_size <> trunc(p_size) then
      raise_application_error(-20001, 'p_items_per_page is ' || p_size || ', which is not a count.');
    end if;
    return p_size;
  end;

  -- A module of the same name in another schema stays.
  procedure delete_module(p_name varchar2) is
    l_id number := find_module(p_name);
  begin
    delete from modules where id = l_id and (schema_name is null or schema_name = current_schema);
  end;

  function define_module(p_name varchar2, p_base_path varchar2, p_page_size number, p_status varchar2, p_comments varchar2)
    return number is
    l_old number := find_module(needed(p_name, 'p_module_name'));
    l_id number := ids.nextval;
    l_variable varchar2(4000) := regexp_substr(p_base_path, '&&?\w+');
  begin
    if l_variable is not null then
      raise_application_error(-20001, 'The base path holds ' || l_variable || ', which has no value. Give it with --define.');
    end if;
    insert into modules (id, schema_name, name, uri_prefix, items_per_page, status, comments)
      values (l_id, current_schema, tidy(p_name), nvl(tidy(p_base_path), '/'), page_size(p_page_size),
        word(p_status, 'PUBLISHED'), p_comments);
    update templates t set t.module_id = l_id
     where t.module_id = (select id from modules where id = l_old and uri_prefix is null);
    for old in (select id from templates t where t.module_id = l_old) loop
      note_replaced(old.id);
    end loop;
    delete from modules where id = l_old and (uri_prefix is null or schema_name is null or schema_name = current_schema);
    return l_id;
  end;

  function define_template(p_module number, p_pattern varchar2, p_priority number, p_etag_type varchar2,
    p_etag_query varchar2, p_comments varchar2) return number is
    l_id number := template_id(p_module, p_pattern);
  begin
    for old in (select id from templates where id = l_id and etag_type is not null) loop
      note_replaced(l_id);
      delete from handlers h where h.template_id = l_id;
    end loop;
    update templates
       set priority = p_priority, etag_type = word(p_etag_type, 'HASH'), etag_query = tidy(p_etag_query),
           comments = tidy(p_comments)
     where id = l_id;
    return l_id;
  end;

  function define_handler(p_template number, p_method varchar2, p_source_type varchar2, p_source clob, p_page_size number,
    p_mimes varchar2, p_comments varchar2) return number is
    l_id number := handler_id(p_template, p_method);
  begin
    delete from parameters p where p.handler_id = (select id from handlers where id = l_id and source_type is not null);
    update handlers
       set source_type = nvl(tidy(p_source_type), 'json/collection'), source = p_source,
           items_per_page = page_size(p_page_size), mimes_allowed = tidy(p_mimes), comments = tidy(p_comments)
     where id = l_id;
    return l_id;
  end;

  procedure define_parameter(p_handler number, p_name varchar2, p_bind varchar2, p_source_type varchar2, p_type varchar2,
    p_access varchar2, p_comments varchar2) is
    l_name varchar2(4000) := needed(p_name, 'p_name');
    l_id number;
  begin
    delete from parameters p where p.handler_id = p_handler and name = l_name returning id into l_id;
    insert into parameters values (nvl(l_id, ids.nextval), p_handler, l_name, nvl(tidy(p_bind), l_name),
      word(p_source_type, 'HEADER'), word(p_type, 'STRING'), word(p_access, 'IN'), tidy(p_comments));
  end;

  procedure add_item(p_privilege number, p_kind varchar2, p_item varchar2) is
  begin
    if p_kind <> 'ROLE' and regexp_like(p_item, '&&?\w') then
      raise_application_error(-20001, 'A privilege protects ' || p_item || ', whose variable has no value. Give it with --define.');
    elsif tidy(p_item) is not null then
      insert into privilege_items values (ids.nextval, p_privilege, p_kind, tidy(p_item));
    end if;
  end;

  procedure add_items(p_privilege number, p_kind varchar2, p_items owa.vc_arr) is
    l_index pls_integer := p_items.first;
  begin
    while l_index is not null loop
      add_item(p_privilege, p_kind, p_items(l_index));
      l_index := p_items.next(l_index);
    end loop;
  end;
end;
/
