select rowgate.format_datetime("books#1"."published", 'YYYY-MM-DD'::text, 'date', 6) as "day",
rowgate.format_datetime("books#1"."published", $1::text, 'date', 6) as "shown"
from "shop"."books" "books#1";
