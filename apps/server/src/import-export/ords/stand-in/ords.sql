-- The body of ORDS. stand-in.ts derives the specification, and ORDS_ADMIN, from the headings here.
create package body ords_metadata.ords as
  procedure enable_schema(p_enabled boolean := true, p_schema varchar2 := null, p_url_mapping_type varchar2 := null,
    p_url_mapping_pattern varchar2 := null, p_auto_rest_auth boolean := null) is
    l_schema varchar2(4000);
    l_id number;
  begin
    if not p_enabled then
      return;
    end if;
    catalog.act_for(p_schema);
    l_schema := catalog.current_schema;
    delete from schemas where nvl(schema_name, ' ') = nvl(l_schema, ' ') returning id into l_id;
    insert into schemas values (nvl(l_id, ids.nextval), l_schema, nvl(catalog.tidy(p_url_mapping_pattern), lower(l_schema)));
  end;

  procedure set_url_mapping(p_schema varchar2 := null, p_url_mapping_type varchar2 := null,
    p_url_mapping_pattern varchar2 := null) is
  begin
    enable_schema(true, p_schema, p_url_mapping_type, p_url_mapping_pattern);
  end;

  procedure enable_object(p_enabled boolean := true, p_schema varchar2 := null, p_object varchar2,
    p_object_type varchar2 := null, p_object_alias varchar2 := null, p_auto_rest_auth boolean := null) is
    l_alias varchar2(4000) := nvl(catalog.tidy(p_object_alias), lower(catalog.needed(p_object, 'p_object')));
    l_auth varchar2(8) := case when not p_auto_rest_auth then 'DISABLED' else 'ENABLED' end;
  begin
    delete from objects where object_alias = l_alias;
    if nvl(p_enabled, true) then
      insert into objects values (ids.nextval, catalog.word(p_schema, catalog.current_schema), catalog.tidy(p_object),
        l_alias, catalog.word(p_object_type, 'TABLE'), l_auth);
    end if;
  end;

  -- An export of a whole schema starts with this. Followed to the letter, it would undo the files before it.
  procedure drop_rest_for_schema(p_schema varchar2 := null) is
  begin
    null;
  end;

  -- It ends a newer export, and could prune the files before it in the same way.
  procedure finalize_import(p_prune boolean := null, p_objects varchar2 := null) is
  begin
    null;
  end;

  procedure define_module(p_module_name varchar2, p_base_path varchar2 := null, p_items_per_page number := null,
    p_status varchar2 := null, p_comments varchar2 := null) is
    l_id number := catalog.define_module(p_module_name, p_base_path, p_items_per_page, p_status, p_comments);
  begin
    null;
  end;

  procedure define_template(p_module_name varchar2, p_pattern varchar2 := null, p_priority number := 0,
    p_etag_type varchar2 := null, p_etag_query varchar2 := null, p_comments varchar2 := null) is
    l_id number := catalog.module_id(p_module_name);
  begin
    l_id := catalog.define_template(l_id, p_pattern, p_priority, p_etag_type, p_etag_query, p_comments);
  end;

  procedure define_handler(p_module_name varchar2, p_pattern varchar2 := null, p_method varchar2 := null,
    p_source_type varchar2 := null, p_source clob := null, p_items_per_page number := null,
    p_mimes_allowed varchar2 := null, p_comments varchar2 := null, p_mle_env_name varchar2 := null) is
    l_id number := catalog.template_id(catalog.module_id(p_module_name), p_pattern);
  begin
    l_id := catalog.define_handler(l_id, p_method, p_source_type, p_source, p_items_per_page, p_mimes_allowed, p_comments);
  end;

  procedure define_parameter(p_module_name varchar2, p_pattern varchar2 := null, p_method varchar2 := null,
    p_name varchar2, p_bind_variable_name varchar2 := null, p_source_type varchar2 := null, p_param_type varchar2 := null,
    p_access_method varchar2 := null, p_comments varchar2 := null) is
    l_id number := catalog.handler_id(catalog.template_id(catalog.module_id(p_module_name), p_pattern), p_method);
  begin
    catalog.define_parameter(l_id, p_name, p_bind_variable_name, p_source_type, p_param_type, p_access_method, p_comments);
  end;

  procedure define_service(p_module_name varchar2, p_base_path varchar2 := null, p_pattern varchar2 := null,
    p_method varchar2 := null, p_source_type varchar2 := null, p_source clob := null, p_items_per_page number := null,
    p_status varchar2 := null, p_etag_type varchar2 := null, p_etag_query varchar2 := null,
    p_mimes_allowed varchar2 := null, p_module_comments varchar2 := null, p_template_comments varchar2 := null,
    p_handler_comments varchar2 := null) is
  begin
    define_module(p_module_name, p_base_path, p_items_per_page, p_status, p_module_comments);
    define_template(p_module_name, p_pattern, 0, p_etag_type, p_etag_query, p_template_comments);
    define_handler(p_module_name, p_pattern, p_method, p_source_type, p_source, p_items_per_page, p_mimes_allowed,
      p_handler_comments);
  end;

  procedure create_service(p_module_name varchar2, p_base_path varchar2 := null, p_pattern varchar2 := null,
    p_method varchar2 := null, p_source_type varchar2 := null, p_source clob := null, p_items_per_page number := null,
    p_status varchar2 := null, p_etag_type varchar2 := null, p_etag_query varchar2 := null,
    p_mimes_allowed varchar2 := null, p_module_comments varchar2 := null, p_template_comments varchar2 := null,
    p_handler_comments varchar2 := null) is
  begin
    define_service(p_module_name, p_base_path, p_pattern, p_method, p_source_type, p_source, p_items_per_page, p_status,
      p_etag_type, p_etag_query, p_mimes_allowed, p_module_comments, p_template_comments, p_handler_comments);
  end;

  procedure publish_module(p_module_name varchar2, p_status varchar2 := null) is
    l_id number := catalog.module_id(p_module_name);
  begin
    update modules set status = catalog.word(p_status, 'PUBLISHED') where id = l_id;
  end;

  procedure rename_module(p_module_name varchar2, p_new_name varchar2 := null, p_new_base_path varchar2 := null) is
    l_id number := catalog.module_id(p_module_name);
  begin
    update modules set name = nvl(catalog.tidy(p_new_name), name), uri_prefix = nvl(catalog.tidy(p_new_base_path), uri_prefix)
     where id = l_id;
    update privilege_items set item = nvl(catalog.tidy(p_new_name), item)
     where kind = 'MODULE' and item = catalog.tidy(p_module_name);
  end;

  procedure set_module_origins_allowed(p_module_name varchar2, p_origins_allowed varchar2) is
    l_id number := catalog.find_module(p_module_name);
  begin
    update modules set origins_allowed = p_origins_allowed where id = l_id;
  end;

  -- What is deleted need not exist: scripts clear up before they define.
  procedure delete_module(p_module_name varchar2) is
  begin
    catalog.delete_module(p_module_name);
  end;

  procedure delete_template(p_module_name varchar2, p_uri_template varchar2 := null, p_pattern varchar2 := null) is
    l_id number := catalog.find_module(p_module_name);
  begin
    delete from templates where module_id = l_id and uri_template = catalog.tidy(nvl(p_uri_template, p_pattern));
  end;

  procedure delete_handler(p_module_name varchar2, p_uri_template varchar2 := null, p_method varchar2 := null,
    p_pattern varchar2 := null) is
    l_id number := catalog.find_module(p_module_name);
  begin
    delete from handlers where method = catalog.word(p_method, 'GET') and template_id in (
      select id from templates where module_id = l_id and uri_template = catalog.tidy(nvl(p_uri_template, p_pattern)));
  end;

  procedure delete_parameter(p_module_name varchar2, p_uri_template varchar2 := null, p_method varchar2 := null,
    p_name varchar2, p_pattern varchar2 := null) is
    l_id number := catalog.find_module(p_module_name);
  begin
    delete from parameters where name = catalog.tidy(p_name) and handler_id in (
      select h.id from handlers h join templates t on t.id = h.template_id
       where t.module_id = l_id and t.uri_template = catalog.tidy(nvl(p_uri_template, p_pattern))
         and h.method = catalog.word(p_method, 'GET'));
  end;

  procedure delete_role(p_role_name varchar2) is
  begin
    delete from roles where name = catalog.tidy(p_role_name);
  end;

  procedure create_role(p_role_name varchar2) is
  begin
    delete_role(p_role_name);
    insert into roles values (ids.nextval, catalog.tidy(p_role_name));
  end;

  procedure rename_role(p_old_name varchar2, p_new_name varchar2) is
  begin
    update roles set name = catalog.tidy(p_new_name) where name = catalog.tidy(p_old_name);
    update privilege_items set item = catalog.needed(p_new_name, 'p_new_name')
     where kind = 'ROLE' and item = catalog.tidy(p_old_name);
  end;

  -- The shorter forms leave alone what they do not name.
  procedure define_privilege(p_privilege_name varchar2, p_roles owa.vc_arr, p_label varchar2 := null,
    p_description varchar2 := null, p_comments varchar2 := null) is
    l_id number := catalog.privilege_id(p_privilege_name);
  begin
    update privileges set label = p_label, description = p_description where id = l_id;
    delete from privilege_items where privilege_id = l_id and kind = 'ROLE';
    catalog.add_items(l_id, 'ROLE', p_roles);
  end;

  procedure define_privilege(p_privilege_name varchar2, p_roles owa.vc_arr, p_patterns owa.vc_arr,
    p_label varchar2 := null, p_description varchar2 := null, p_comments varchar2 := null) is
  begin
    define_privilege(p_privilege_name, p_roles, p_label => p_label, p_description => p_description);
    catalog.add_items(catalog.privilege_id(p_privilege_name), 'PATTERN', p_patterns);
  end;

  procedure define_privilege(p_privilege_name varchar2, p_roles owa.vc_arr, p_patterns owa.vc_arr := owa.vc_arr(),
    p_modules owa.vc_arr, p_label varchar2 := null, p_description varchar2 := null, p_comments varchar2 := null) is
  begin
    define_privilege(p_privilege_name, p_roles, p_patterns, p_label => p_label, p_description => p_description);
    catalog.add_items(catalog.privilege_id(p_privilege_name), 'MODULE', p_modules);
  end;

  procedure create_privilege(p_name varchar2, p_role_name varchar2 := null, p_label varchar2 := null,
    p_description varchar2 := null, p_comments varchar2 := null) is
    l_roles owa.vc_arr;
  begin
    l_roles(1) := p_role_name;
    define_privilege(p_name, l_roles, p_label => p_label, p_description => p_description);
  end;

  procedure create_privilege(p_name varchar2, p_roles owa.vc_arr, p_label varchar2 := null,
    p_description varchar2 := null, p_comments varchar2 := null) is
  begin
    define_privilege(p_name, p_roles, p_label => p_label, p_description => p_description);
  end;

  procedure create_privilege_mapping(p_privilege_name varchar2, p_pattern varchar2) is
  begin
    catalog.add_item(catalog.privilege_id(p_privilege_name), 'PATTERN', p_pattern);
  end;

  procedure create_privilege_mapping(p_privilege_name varchar2, p_patterns owa.vc_arr) is
  begin
    catalog.add_items(catalog.privilege_id(p_privilege_name), 'PATTERN', p_patterns);
  end;

  procedure delete_privilege_mapping(p_privilege_name varchar2, p_pattern varchar2) is
  begin
    delete from privilege_items where kind = 'PATTERN' and item = catalog.tidy(p_pattern)
      and privilege_id in (select id from privileges where name = catalog.tidy(p_privilege_name));
  end;

  procedure set_module_privilege(p_module_name varchar2, p_privilege_name varchar2) is
  begin
    delete from privilege_items where kind = 'MODULE' and item = catalog.needed(p_module_name, 'p_module_name');
    if catalog.tidy(p_privilege_name) is not null then
      catalog.add_item(catalog.privilege_id(p_privilege_name), 'MODULE', p_module_name);
    end if;
  end;

  procedure rename_privilege(p_name varchar2, p_new_name varchar2) is
    l_id number := catalog.privilege_id(p_name);
  begin
    update privileges set name = catalog.needed(p_new_name, 'p_new_name') where id = l_id;
  end;

  procedure delete_privilege(p_name varchar2 := null, p_privilege_name varchar2 := null) is
    l_id number;
  begin
    delete from privileges where name = catalog.tidy(nvl(p_name, p_privilege_name)) returning id into l_id;
    delete from privilege_items where privilege_id = l_id;
  end;
end;
/
