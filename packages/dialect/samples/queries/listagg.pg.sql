select "books#1"."author_id" as "author_id",
(string_agg("books#1"."title", coalesce(', '::text, '')
order by "books#1"."title", "books#1"."title")) as "titles"
from "shop"."books" "books#1"
group by "books#1"."author_id";
