-- Instances of subtypes: see types/hierarchy.ts. JSON holds them because it nests without escaping again at each level.

create or replace function rowgate.whole_object(value anyelement, lineage jsonb) returns jsonb
language plpgsql stable strict parallel safe as $$
declare
  own constant jsonb := to_jsonb(value);
begin
  return (own - '{$under,$more}'::text[]) || coalesce(nullif(own->'$more', 'null'), jsonb_build_object('$type', lineage));
end $$;

create or replace function rowgate.object_from(whole jsonb, shape anyelement, tag text, fields text[]) returns anyelement
language plpgsql stable parallel safe as $$
begin
  if whole->'$type'->>0 = tag then return jsonb_populate_record(shape, whole); end if;
  if whole->'$type' ? tag then
    return jsonb_populate_record(shape, whole || jsonb_build_object('$more', whole - fields));
  end if;
  return null;
end $$;

create or replace function rowgate.of_type(whole jsonb, tag text) returns jsonb
language plpgsql stable strict parallel safe as $$
begin
  if not whole->'$type' ? tag then
    perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error: cannot assign supertype instance to a subtype');
  end if;
  return whole;
end $$;

create or replace function rowgate.lineage(value anyelement, own jsonb) returns jsonb
language plpgsql stable strict parallel safe as $$
begin
  return coalesce(value."$more"->'$type', own);
end $$;
