uri: cycle
handlers:
  POST:
    type: plsql
    source: |
      begin
        insert into manifest (code) values ('by view');
        delete from crates where id > 11;
        htp.p(sql%rowcount);
      end;
