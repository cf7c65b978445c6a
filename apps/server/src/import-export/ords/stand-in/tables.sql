-- What ORDS keeps of an API. It stands on an import's scratch database only, under the name that ORDS's own schema has.
create user ords_metadata;
create sequence ords_metadata.ids;

-- One row. The schema that was enabled last stands for the user who runs the scripts, and the place is
-- the file and line of the statement that is running.
create table ords_metadata.context (schema_name varchar2(4000), place varchar2(4000));
insert into ords_metadata.context values (null, null);

create table ords_metadata.schemas (id number, schema_name varchar2(4000), pattern varchar2(4000));

-- A module without a base path, a template without an entity tag type and a handler without a source type have only
-- been added to so far. ORDS would refuse that, but the files of a folder come in no known order.
create table ords_metadata.modules (
  id number primary key, schema_name varchar2(4000), name varchar2(4000), uri_prefix varchar2(4000),
  items_per_page number, status varchar2(4000), comments clob, origins_allowed clob
);
create table ords_metadata.templates (
  id number primary key, module_id number references ords_metadata.modules on delete cascade,
  uri_template varchar2(4000), priority number, etag_type varchar2(4000), etag_query clob, comments clob,
  unique (module_id, uri_template)
);
create table ords_metadata.handlers (
  id number primary key, template_id number references ords_metadata.templates on delete cascade,
  method varchar2(4000), source_type varchar2(4000), source clob, items_per_page number, mimes_allowed clob, comments clob,
  unique (template_id, method)
);
create table ords_metadata.parameters (
  id number, handler_id number references ords_metadata.handlers on delete cascade,
  name varchar2(4000), bind_variable_name varchar2(4000), source_type varchar2(4000), param_type varchar2(4000),
  access_method varchar2(4000), comments clob,
  unique (handler_id, name)
);

-- Handlers that went when their module or template was defined again.
create table ords_metadata.replaced (
  id number, schema_name varchar2(4000), uri_prefix varchar2(4000), uri_template varchar2(4000), method varchar2(4000),
  place varchar2(4000)
);

create table ords_metadata.roles (id number, name varchar2(4000));
create table ords_metadata.privileges (id number, name varchar2(4000), label clob, description clob);
-- The kind is ROLE, PATTERN or MODULE.
create table ords_metadata.privilege_items (id number, privilege_id number, kind varchar2(7), item varchar2(4000));

create table ords_metadata.objects (
  id number, schema_name varchar2(4000), parsing_object varchar2(4000), object_alias varchar2(4000), type varchar2(4000),
  auto_rest_auth varchar2(8)
);
create table ords_metadata.clients (id number, name varchar2(4000));

-- The ids that an APEX export gives to its modules, templates and handlers.
create table ords_metadata.given_ids (given number, id number);
