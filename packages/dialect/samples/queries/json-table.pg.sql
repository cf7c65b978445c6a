select "j#3"."book" as "book",
"j#3"."note" as "note"
from lateral (select rowgate.to_number(nullif(btrim(rowgate.json_value(rowgate.json_members(array["row#1".item], 'book'), 'number', null, false, null, false, null), E' \t\r\n'), '')), left(nullif(rowgate.json_value(rowgate.json_members(array["row#1".item], 'note'), 'string', 20, false, null, false, null), ''), 20)
from unnest(rowgate.json_elements(rowgate.json_members(rowgate.json_document($1::text, false), 'lines'), array[0, -1])) with ordinality "row#1"(item, n)) "j#3"("book", "note");
