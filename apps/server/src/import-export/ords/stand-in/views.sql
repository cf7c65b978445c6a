-- What follows USER_ORDS_ in a view's name is its name here, with _V.
create view ords_metadata.schemas_v as
  select id, schema_name parsing_schema, 'BASE_PATH' type, pattern, 'ENABLED' status, 'DISABLED' auto_rest_auth
    from ords_metadata.schemas;
create view ords_metadata.modules_v as
  select id, name, uri_prefix, items_per_page, status, comments, origins_allowed,
         (select max(s.id) from ords_metadata.schemas s) schema_id
    from ords_metadata.modules where uri_prefix is not null;
create view ords_metadata.templates_v as select * from ords_metadata.templates;
create view ords_metadata.handlers_v as select * from ords_metadata.handlers;
create view ords_metadata.parameters_v as select * from ords_metadata.parameters;
create view ords_metadata.roles_v as select * from ords_metadata.roles;
create view ords_metadata.privileges_v as select * from ords_metadata.privileges;
create view ords_metadata.privilege_mappings_v as
  select p.id privilege_id, p.name, p.label, p.description, i.item pattern
    from ords_metadata.privileges p join ords_metadata.privilege_items i on i.privilege_id = p.id and i.kind = 'PATTERN';
create view ords_metadata.privilege_roles_v as
  select p.id privilege_id, p.name privilege_name, i.item role_name
    from ords_metadata.privileges p join ords_metadata.privilege_items i on i.privilege_id = p.id and i.kind = 'ROLE';
create view ords_metadata.enabled_objects_v as
  select id, schema_name parsing_schema, parsing_object, object_alias, type, 'ENABLED' status, auto_rest_auth
    from ords_metadata.objects;
create view ords_metadata.clients_v as
  select id, name, name client_id, cast(null as varchar2(32)) client_secret from ords_metadata.clients;
