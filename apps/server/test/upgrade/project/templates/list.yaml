uri: list
handlers:
  GET:
    type: plsql
    source: |
      begin api.list; end;
