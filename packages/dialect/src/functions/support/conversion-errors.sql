-- DEFAULT ... ON CONVERSION ERROR and VALIDATE_CONVERSION. A fault in the format model is still an error: the model
-- is read before these are called.

-- Immutable like the conversions it guards, or the planner would run those on a parameter before it had the answer.
create or replace function rowgate.converts(value text, kind text, pattern text, elements text[]) returns boolean
language plpgsql immutable as $$
begin
  case
    when kind = 'number' and pattern is null then perform rowgate.to_number(value);
    when kind = 'number' then perform rowgate.parse_number(value, pattern);
    when kind = 'dsinterval' then perform rowgate.to_dsinterval(value);
    when kind = 'yminterval' then perform rowgate.to_yminterval(value);
    when kind = 'double' then perform rowgate.to_double(value);
    when kind = 'timestamp_tz' then perform coalesce(rowgate.parse_zoned(value, elements), rowgate.to_zoned(value));
    when elements is null then perform rowgate.parse_default(value, kind);
    else perform rowgate.parse_datetime(value, elements, kind);
  end case;
  return true;
exception when sqlstate 'RGORA' or data_exception then
  return false;
end $$;
