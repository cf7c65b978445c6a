uri: crates
handlers:
  GET:
    type: query
    source: |
      select id, code, weight, doubled, place, tags, due, packed, papers, seal, packed + transit arrives,
        to_char(sys_extract_utc(due), 'HH24:MI:SS.FF3') due_utc, (select count(*) from table(c.tags)) tag_count
      from boxes c order by c.place
