uri: moves
handlers:
  GET:
    type: query
    source: |
      select note from moves order by n
