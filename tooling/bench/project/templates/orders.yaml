uri: items/{item}/orders
handlers:
  POST:
    type: plsql
    parameters:
      - { name: id, source: response, access: out, type: long }
      - { name: total, source: response, access: out, type: double }
      - { name: status, alias: X-APEX-STATUS-CODE, source: header, access: out, type: integer }
    source: begin shop.place_order(:item, :quantity, :id, :total, :status); end;
