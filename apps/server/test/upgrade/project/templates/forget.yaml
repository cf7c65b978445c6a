uri: forget
handlers:
  POST:
    type: plsql
    source: |
      begin delete from moves where n > 2; end;
