-- ENCRYPT and DECRYPT. A suite is the sum of an algorithm, a way of chaining blocks and a way of padding the last.

create or replace function rowgate.xor_block(a bytea, b bytea) returns bytea
language sql immutable parallel safe as $$
  select substr(varbit_send(('x' || encode(a, 'hex'))::varbit # ('x' || encode(substr(b, 1, length(a)), 'hex'))::varbit), 5)
$$;

create or replace function rowgate.bytes_from(bytes integer[]) returns bytea
language sql immutable parallel safe as $$ select coalesce(string_agg(set_byte('\x00', 0, byte), ''), '') from unnest(bytes) as byte $$;

create or replace function rowgate.rc4(value bytea, key bytea) returns bytea
language plpgsql immutable parallel safe as $$
declare
  box integer[] := array(select generate_series(0, 255));
  result integer[];
  i integer;
  j integer := 0;
  held integer;
begin
  -- The first 256 steps mix the key in.
  for step in -256 .. length(value) - 1 loop
    if step = 0 then j := 0; end if;
    i := (step + (step >= 0)::integer) & 255;
    j := (j + box[i + 1] + case when step < 0 then get_byte(key, i % length(key)) else 0 end) & 255;
    held := box[i + 1]; box[i + 1] := box[j + 1]; box[j + 1] := held;
    if step >= 0 then result[step] := get_byte(value, step) # box[((box[i + 1] + held) & 255) + 1]; end if;
  end loop;
  return rowgate.bytes_from(result);
end $$;

-- `chaining` is 1 for CBC, 2 for CFB and 3 for ECB. `size` tells AES from DES.
create or replace function rowgate.chain_blocks(value bytea, size integer, key bytea, chaining integer, previous bytea, encrypting boolean)
returns bytea language plpgsql immutable parallel safe as $$
declare
  forward constant boolean := encrypting or chaining = 2;
  keys constant bigint[] := case size when 16 then rowgate.aes_keys(key, forward) else rowgate.des_keys(key, forward) end;
  blocks bytea[];
  given bytea;
  block bytea;
begin
  for start in 1 .. length(value) by size loop
    given := substr(value, start, size);
    block := case when chaining = 2 then previous when chaining = 1 and encrypting then rowgate.xor_block(given, previous) else given end;
    block := case size when 16 then rowgate.aes_block(block, keys, forward) else rowgate.des_block(block, keys) end;
    if chaining = 2 then block := rowgate.xor_block(given, block);
    elsif chaining = 1 and not encrypting then block := rowgate.xor_block(block, previous); end if;
    previous := case when encrypting then block else given end;
    blocks := array_append(blocks, block);
  end loop;
  return (select string_agg(each, '') from unnest(blocks) as each);
end $$;

create or replace function rowgate.cipher(value bytea, suite integer, key bytea, iv bytea, encrypting boolean) returns bytea
language plpgsql immutable parallel safe as $$
declare
  algorithm constant integer := suite & 255;
  chaining constant integer := (suite >> 8) & 15;
  padding constant text := ('{pkcs5, none, zero}'::text[])[suite >> 12];
  size constant integer := case when algorithm < 4 then 8 else 16 end;
  key_size constant integer := case
    when algorithm = 4 then least(greatest(length(key) + 7, 16) / 8 * 8, 32) else ('{8, 16, 24, NULL, NULL, 16, 24, 32}'::integer[])[algorithm]
  end;
  gap integer := size - length(value) % size;
begin
  if suite is null then perform rowgate.raise_error(28829, 'cipher type cannot be NULL'); end if;
  if key is null then perform rowgate.raise_error(28239, 'no key provided'); end if;
  if suite = 129 then return nullif(rowgate.rc4(coalesce(value, '') || '', key), ''); end if;
  -- Oracle's releases disagree on what these give.
  if chaining = 4 or suite >> 12 = 4 then perform rowgate.raise_error(3001, 'CHAIN_OFB and PAD_ORCL are not supported on PostgreSQL'); end if;
  if key_size is null or padding is null or chaining not between 1 and 3 then perform rowgate.raise_error(28827, 'invalid cipher type passed'); end if;
  if length(key) < key_size then perform rowgate.raise_error(28234, 'key length too short'); end if;
  if value is null then return null; end if;
  value := value || case when not encrypting or padding = 'none' or (padding = 'zero' and gap = size) then ''
    else decode(repeat(lpad(to_hex(case padding when 'pkcs5' then gap else 0 end), 2, '0'), gap), 'hex') end;
  if (size = 16 and length(key) > key_size) or length(iv) < size or (length(value) % size <> 0 and chaining <> 2) then
    perform rowgate.raise_error(28817, 'PL/SQL function returned an error.');
  end if;
  key := substr(key, 1, key_size) || case algorithm when 2 then substr(key, 1, 8) else '' end;
  value := rowgate.chain_blocks(value, size, key, chaining, coalesce(substr(iv, 1, size), decode(repeat('00', size), 'hex')), encrypting);
  if encrypting or padding = 'none' then return value; end if;
  if padding = 'zero' then return nullif(substr(value, 1, greatest(length(rtrim(value, '\x00')), length(value) - size)), ''); end if;
  gap := get_byte(value, length(value) - 1);
  if gap not between 1 and size or length(rtrim(value, set_byte('\x00', 0, gap))) > length(value) - gap then
    perform rowgate.raise_error(28817, 'PL/SQL function returned an error.');
  end if;
  return nullif(substr(value, 1, length(value) - gap), '');
end $$;
