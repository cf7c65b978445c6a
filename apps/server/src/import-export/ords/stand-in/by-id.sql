-- The two older interfaces, whose calls refer to one another by id: ORDS_SERVICES of ORDS 3, and APEX's exports of
-- RESTful services.
create package body ords_metadata.ords_services as
  function create_module(p_name varchar2, p_uri_prefix varchar2 := null, p_items_per_page number := null,
    p_status varchar2 := null, p_comments varchar2 := null, p_privilege_id number := null) return number is
    l_privilege number;
  begin
    -- The groups of such a privilege are not in the export, so it becomes a role that no caller has yet.
    if p_privilege_id is not null then
      l_privilege := catalog.privilege_id(p_name);
      catalog.add_item(l_privilege, 'ROLE', p_name);
      catalog.add_item(l_privilege, 'MODULE', p_name);
    end if;
    return catalog.define_module(p_name, p_uri_prefix, p_items_per_page, p_status, p_comments);
  end;

  function add_template(p_module_id number, p_uri_template varchar2 := null, p_priority number := 0,
    p_etag_type varchar2 := null, p_etag_query varchar2 := null, p_comments varchar2 := null) return number is
  begin
    return catalog.define_template(p_module_id, p_uri_template, p_priority, p_etag_type, p_etag_query, p_comments);
  end;

  function add_handler(p_template_id number, p_source_type varchar2 := null, p_source clob := null,
    p_format varchar2 := null, p_method varchar2 := null, p_items_per_page number := null,
    p_mimes_allowed varchar2 := null, p_require_https varchar2 := null, p_comments varchar2 := null) return number is
    l_type varchar2(4000) := case catalog.word(p_source_type, null)
      when 'QUERY' then 'json/query' when 'QUERY_1_ROW' then 'json/query;type=single'
      when 'FEED' then 'json/query;type=feed' when 'PLSQL' then 'plsql/block'
      when 'RESOURCE' then 'resource/lob' when 'MEDIA' then 'resource/lob' else p_source_type end;
  begin
    if catalog.word(p_format, null) = 'CSV' then
      l_type := 'csv/query';
    end if;
    return catalog.define_handler(p_template_id, p_method, l_type, p_source, p_items_per_page, p_mimes_allowed, p_comments);
  end;

  procedure add_parameter(p_handler_id number, p_name varchar2, p_bind_variable_name varchar2 := null,
    p_source_type varchar2 := null, p_access_method varchar2 := null, p_param_type varchar2 := null,
    p_comments varchar2 := null) is
  begin
    catalog.define_parameter(p_handler_id, p_name, p_bind_variable_name, p_source_type, p_param_type, p_access_method,
      p_comments);
  end;

  function add_parameter(p_handler_id number, p_name varchar2, p_bind_variable_name varchar2 := null,
    p_source_type varchar2 := null, p_access_method varchar2 := null, p_param_type varchar2 := null,
    p_comments varchar2 := null) return number is
  begin
    catalog.define_parameter(p_handler_id, p_name, p_bind_variable_name, p_source_type, p_param_type, p_access_method,
      p_comments);
    return ids.currval;
  end;

  procedure delete_module(p_name varchar2) is
  begin
    catalog.delete_module(p_name);
  end;
end;
/
create package body ords_metadata.wwv_flow_api as
  function id(p_id number) return number is
  begin
    return p_id;
  end;

  function own_id(p_given number, p_parameter varchar2) return number is
    l_id number;
  begin
    select max(g.id) into l_id from given_ids g where given = p_given;
    if l_id is null then
      raise_application_error(-20001, p_parameter || ' is the id of nothing that the script has made.');
    end if;
    return l_id;
  end;

  procedure create_restful_module(p_id number := null, p_name varchar2, p_uri_prefix varchar2 := null,
    p_parsing_schema varchar2 := null, p_items_per_page number := null, p_status varchar2 := null,
    p_required_priv_id number := null, p_privilege_id number := null, p_priv_id number := null,
    p_origins_allowed varchar2 := null, p_comments varchar2 := null, p_row_version_number number := null) is
    l_id number := ords_services.create_module(p_name, p_uri_prefix, p_items_per_page, p_status, p_comments,
      coalesce(p_required_priv_id, p_privilege_id, p_priv_id));
  begin
    insert into given_ids values (p_id, l_id);
    ords.set_module_origins_allowed(p_name, p_origins_allowed);
  end;

  procedure create_restful_template(p_id number := null, p_module_id number, p_uri_template varchar2 := null,
    p_priority number := 0, p_etag_type varchar2 := null, p_etag_query varchar2 := null, p_comments varchar2 := null,
    p_row_version_number number := null) is
    l_id number := ords_services.add_template(own_id(p_module_id, 'p_module_id'), p_uri_template, p_priority, p_etag_type,
      p_etag_query, p_comments);
  begin
    insert into given_ids values (p_id, l_id);
  end;

  procedure create_restful_handler(p_id number := null, p_template_id number, p_source_type varchar2 := null,
    p_format varchar2 := null, p_method varchar2 := null, p_mimes_allowed varchar2 := null,
    p_items_per_page number := null, p_require_https varchar2 := null, p_source clob := null,
    p_comments varchar2 := null, p_row_version_number number := null) is
    l_id number := ords_services.add_handler(own_id(p_template_id, 'p_template_id'), p_source_type, p_source, p_format,
      p_method, p_items_per_page, p_mimes_allowed, p_require_https, p_comments);
  begin
    insert into given_ids values (p_id, l_id);
  end;

  procedure create_restful_param(p_id number := null, p_handler_id number, p_name varchar2,
    p_bind_variable_name varchar2 := null, p_source_type varchar2 := null, p_access_method varchar2 := null,
    p_param_type varchar2 := null, p_comments varchar2 := null, p_row_version_number number := null) is
  begin
    ords_services.add_parameter(own_id(p_handler_id, 'p_handler_id'), p_name, p_bind_variable_name, p_source_type,
      p_access_method, p_param_type, p_comments);
  end;

  procedure remove_restful_service(p_id number := null, p_name varchar2 := null) is
  begin
    catalog.delete_module(p_name);
  end;
end;
/
create package body ords_metadata.wwv_flow_string as
  function join(p_table apex_t_varchar2, p_sep varchar2 := chr(10)) return clob is
  begin
    return apex_string.join(p_table, p_sep);
  end;
end;
/
