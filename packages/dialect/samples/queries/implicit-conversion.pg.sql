select nullif(coalesce(rowgate.to_char("books#1"."id"), ''), '') as "code"
from "shop"."books" "books#1"
where ("books#1"."id" = rowgate.to_number($1::text)) and ("books#1"."published" > rowgate.to_date('01-JAN-20'::text));
