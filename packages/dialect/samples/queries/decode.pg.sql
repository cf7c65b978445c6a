select case array["books#1"."stock"] when array[0::numeric] then 'none'::text when array[null::numeric] then 'unknown'::text else 'some'::text end as "supply"
from "shop"."books" "books#1";
