-- Secrets are never carried over, so only the clients' names are kept, for the report.
create package body ords_metadata.oauth as
  procedure delete_client(p_name varchar2) is
  begin
    delete from clients where name = catalog.tidy(p_name);
  end;

  procedure create_client(p_name varchar2, p_grant_type varchar2 := null, p_owner varchar2 := null,
    p_description varchar2 := null, p_origins_allowed varchar2 := null, p_redirect_uri varchar2 := null,
    p_support_email varchar2 := null, p_support_uri varchar2 := null, p_privilege_names varchar2 := null,
    p_token_duration number := null, p_refresh_duration number := null, p_code_duration number := null) is
  begin
    delete_client(p_name);
    insert into clients values (ids.nextval, catalog.tidy(p_name));
  end;

  procedure import_client(p_name varchar2, p_client_id varchar2 := null, p_client_secret varchar2 := null,
    p_grant_type varchar2 := null, p_owner varchar2 := null, p_description varchar2 := null,
    p_origins_allowed varchar2 := null, p_redirect_uri varchar2 := null, p_support_email varchar2 := null,
    p_support_uri varchar2 := null, p_privilege_names varchar2 := null, p_token_duration number := null,
    p_refresh_duration number := null, p_code_duration number := null) is
  begin
    create_client(p_name);
  end;

  procedure register_client(p_name varchar2, p_grant_type varchar2 := null, p_support_email varchar2 := null,
    p_description varchar2 := null, p_redirect_uri varchar2 := null, p_support_uri varchar2 := null,
    p_origins_allowed varchar2 := null, p_privilege_names varchar2 := null, p_token_duration number := null,
    p_refresh_duration number := null, p_code_duration number := null) is
  begin
    create_client(p_name);
  end;

  procedure grant_client_role(p_client_name varchar2, p_role_name varchar2) is
  begin
    null;
  end;

  procedure revoke_client_role(p_client_name varchar2, p_role_name varchar2) is
  begin
    null;
  end;
end;
/
