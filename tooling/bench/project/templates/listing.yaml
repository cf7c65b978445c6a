uri: listing/{first}
handlers:
  GET:
    type: plsql
    source: begin shop.list_items(:first); end;
