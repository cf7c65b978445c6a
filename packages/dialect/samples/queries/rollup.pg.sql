select "books#1"."author_id" as "author_id",
(sum("books#1"."stock")) as "stock",
grouping("books#1"."author_id")::numeric as "is_total"
from "shop"."books" "books#1"
group by rollup("books#1"."author_id")
order by grouping("books#1"."author_id"), "books#1"."author_id";
