uri: manifest
handlers:
  GET:
    type: query
    source: |
      select * from manifest order by id
