select "books#1"."title" as "title",
(rank() over (partition by "books#1"."author_id"
order by "books#1"."price" desc))::numeric as "place",
(lag("books#1"."price") over (order by "books#1"."id")) as "before"
from "shop"."books" "books#1";
