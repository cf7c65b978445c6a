uri: catalogue/{first}
handlers:
  GET:
    type: collection
    source: |
      select id, name, nvl(category, 'None') category, to_char(price, 'FM999990.00') price, stock,
             to_char(added, 'YYYY-MM-DD"T"HH24:MI:SS') added
      from items where id >= :first order by id
