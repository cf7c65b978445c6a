-- DES and triple DES, after FIPS 46-3.

-- The bits of `value` at these places, counted from 1 at the top of its `width`.
create or replace function rowgate.pick_bits(value bigint, width integer, places integer[]) returns bigint
language plpgsql immutable parallel safe as $$
declare
  result bigint := 0;
  place integer;
begin
  foreach place in array places loop result := (result << 1) | ((value >> (width - place)) & 1); end loop;
  return result;
end $$;

-- Eight runs of 64: what each S-box gives, already permuted by P.
create or replace function rowgate.des_boxes() returns bigint[]
language sql immutable parallel safe as $$
  select array_agg(rowgate.pick_bits(
    ('x' || substr(box, 1 + ((six >> 4) & 2 | (six & 1)) * 16 + ((six >> 1) & 15), 1))::bit(4)::bigint << (32 - 4 * number::integer), 32,
    '{16,7,20,21,29,12,28,17,1,15,23,26,5,18,31,10,2,8,24,14,32,27,3,9,19,13,30,6,22,11,4,25}') order by number, six)
  from unnest(array[
    'e4d12fb83a6c59070f74e2d1a6cb953841e8d62bfc973a50fc8249175b3ea06d',
    'f18e6b34972dc05a3d47f28ec01a69b50e7ba4d158c6932fd8a13f42b67c05e9',
    'a09e63f51dc7b428d709346a285ecbf1d6498f30b12c5ae71ad069874fe3b52c',
    '7de3069a1285bc4fd8b56f03472c1ae9a690cb7df13e52843f06a1d8945bc72e',
    '2c417ab6853fd0e9eb2c47d150fa3986421bad78f9c5630eb8c71e2d6f09a453',
    'c1af92680d34e75baf427c9561de0b389ef528c3704a1db6432c95fabe17608d',
    '4b2ef08d3c975a61d0b7491ae35c2f8614bdc37eaf6805926bd814a7950fe23c',
    'd2846fb1a93e50c71fd8a374c56b0e927b419ce206adf35821e74a8dfc90356b'
  ]) with ordinality as boxes (box, number), generate_series(0, 63) as six
$$;

-- Sixteen round keys for each eight bytes of `key`, in the order of their use. The second of three passes runs backward.
create or replace function rowgate.des_keys(key bytea, forward boolean) returns bigint[]
language sql immutable parallel safe as $$
  select array_agg(rowgate.pick_bits(
    ((((high << turn) | (high >> (28 - turn))) & 268435455) << 28) | (((low << turn) | (low >> (28 - turn))) & 268435455), 56,
    '{14,17,11,24,1,5,3,28,15,6,21,10,23,19,12,4,26,8,16,7,27,20,13,2,41,52,31,37,47,55,30,40,51,45,33,48,44,49,39,56,34,53,46,42,50,36,29,32}')
    order by case when forward then 1 else -1 end * (pass * 100 + case pass when 1 then -turn else turn end))
  from generate_series(0, length(key) / 8 - 1) as pass,
    rowgate.pick_bits(('x' || encode(substr(key, 8 * pass + 1, 8), 'hex'))::bit(64)::bigint, 64,
      '{57,49,41,33,25,17,9,1,58,50,42,34,26,18,10,2,59,51,43,35,27,19,11,3,60,52,44,36,
        63,55,47,39,31,23,15,7,62,54,46,38,30,22,14,6,61,53,45,37,29,21,13,5,28,20,12,4}') as chosen,
    lateral (select chosen >> 28, chosen & 268435455) as halves (high, low),
    unnest('{1,2,4,6,8,10,12,14,15,17,19,21,23,25,27,28}'::integer[]) as turn
$$;

create or replace function rowgate.des_block(block bytea, keys bigint[]) returns bytea
language plpgsql immutable parallel safe as $$
declare
  boxes constant bigint[] := rowgate.des_boxes();
  bits constant bigint := rowgate.pick_bits(('x' || encode(block, 'hex'))::bit(64)::bigint, 64,
    '{58,50,42,34,26,18,10,2,60,52,44,36,28,20,12,4,62,54,46,38,30,22,14,6,64,56,48,40,32,24,16,8,
      57,49,41,33,25,17,9,1,59,51,43,35,27,19,11,3,61,53,45,37,29,21,13,5,63,55,47,39,31,23,15,7}');
  high bigint := (bits >> 32) & 4294967295;
  low bigint := bits & 4294967295;
  wide bigint;
begin
  for round in 1 .. cardinality(keys) loop
    wide := ((low & 1) << 33) | (low << 1) | (low >> 31);
    for box in 0 .. 7 loop
      high := high # boxes[1 + 64 * box + (((wide >> (28 - 4 * box)) # (keys[round] >> (42 - 6 * box))) & 63)];
    end loop;
    if round % 16 <> 0 then wide := high; high := low; low := wide; end if;
  end loop;
  return int8send(rowgate.pick_bits((high << 32) | low, 64,
    '{40,8,48,16,56,24,64,32,39,7,47,15,55,23,63,31,38,6,46,14,54,22,62,30,37,5,45,13,53,21,61,29,
      36,4,44,12,52,20,60,28,35,3,43,11,51,19,59,27,34,2,42,10,50,18,58,26,33,1,41,9,49,17,57,25}'));
end $$;
