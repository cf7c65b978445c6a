-- Numbers in English words, for the SP suffix and the YEAR element.

create or replace function rowgate.spell(value integer, ordinal boolean) returns text
language plpgsql immutable strict parallel safe as $$
declare
  small constant text[] := string_to_array('ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN '
    'FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN', ' ');
  tens constant text[] := string_to_array('TEN TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY', ' ');
  irregular constant jsonb := '{"ONE": "FIRST", "TWO": "SECOND", "THREE": "THIRD", "FIVE": "FIFTH", "EIGHT": "EIGHTH",
    "NINE": "NINTH", "TWELVE": "TWELFTH"}';
  unit integer := case when value >= 1000000 then 1000000 when value >= 1000 then 1000 else 100 end;
  words text;
  last text;
begin
  if value = 0 then
    words := 'ZERO';
  elsif value < 20 then
    words := small[value];
  elsif value < 100 then
    words := concat_ws('-', tens[value / 10], small[value % 10]);
  else
    words := concat_ws(' ', rowgate.spell(value / unit, false),
      case unit when 100 then 'HUNDRED' when 1000 then 'THOUSAND' else 'MILLION' end,
      rowgate.spell(nullif(value % unit, 0), false));
  end if;
  if not ordinal then return words; end if;
  last := substring(words from '[A-Z]+$');
  return left(words, -length(last)) || coalesce(irregular ->> last, regexp_replace(last, 'Y$', 'IE') || 'TH');
end $$;

create or replace function rowgate.spell_year(value integer) returns text
language sql immutable strict parallel safe as $$
  select case
    when value % 100 < 10 or value < 100 then rowgate.spell(value, false)
    else rowgate.spell(value / 100, false) || ' ' || rowgate.spell(value % 100, false)
  end
$$;
