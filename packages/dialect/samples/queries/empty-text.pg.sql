select coalesce("books#1"."subtitle", '-'::text) as "subtitle",
(coalesce("books#1"."title", '') || ': '::text || coalesce("books#1"."subtitle", '')) as "heading"
from "shop"."books" "books#1"
where ("books#1"."subtitle" <> null::text);
