uri: receive
handlers:
  POST:
    type: plsql
    source: |
      declare
        l_id number;
      begin
        api.receive({code}, {weight}, l_id);
        insert into picks values (l_id);
        htp.p(sign(l_id) * least(abs(l_id), 2));
      end;
