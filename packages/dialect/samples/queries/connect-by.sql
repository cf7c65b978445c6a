select level, sys_connect_by_path(name, '/') line from authors start with mentor_id is null connect by prior id = mentor_id
