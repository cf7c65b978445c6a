uri: lookup
handlers:
  GET:
    type: query
    source: |
      select id, (select sum(column_value) from table(tally.weights)) total, (select count(*) from total) totals
      from crates where plain_code(code) = {code} and to_char(packed, 'YYYY-MM') = '2024-02'
