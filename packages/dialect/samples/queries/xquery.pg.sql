select nullif(concat('<ul>'::text, (select string_agg(concat('<li>'::text, rowgate.xml_escape("row#2"."title"), '</li>'::text), ''
order by "row#2".ctid)
from "shop"."books" "row#2"), '</ul>'::text), '') as "list"
from (select 'X'::text) "dual#1"("dummy");
