uri: guarded
require: { roles: [clerk] }
handlers:
  GET:
    type: query
    source: |
      select {current_user} caller from dual
