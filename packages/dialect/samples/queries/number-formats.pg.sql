select rowgate.format_plain_number("books#1"."price", rowgate.number_model('FM990.00'::text), '.,$', 'FM990.00', 999) as "price",
round(rowgate.divide("books#1"."price", 3::numeric), 2) as "third",
rowgate.mod("books#1"."stock", 12::numeric) as "loose"
from "shop"."books" "books#1";
