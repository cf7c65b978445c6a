create view "shop"."cheap_books" ("id", "title") as
select "books#1"."id"::numeric, upper("books#1"."title")::varchar
from "shop"."books" "books#1"
where (coalesce("books#1"."price", 0::numeric) < 10);
