uri: loops/{name}/{n}
handlers:
  POST:
    type: plsql
    parameters:
      - { name: result, source: response, access: out, type: long }
    source: |
      begin
        {result} := case {name}
          when 'integer_array' then loops.integer_array({n})
          when 'build_string' then loops.build_string({n})
          when 'build_clob' then loops.build_clob({n})
          when 'fibonacci' then loops.fibonacci({n})
          when 'package_variables' then loops.package_variables({n})
          when 'row_by_row' then loops.row_by_row({n})
          when 'json_append' then loops.json_append({n})
          when 'json_get' then loops.json_get({n})
          when 'text_keys' then loops.text_keys({n})
        end;
      end;
