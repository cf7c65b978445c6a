select "books#1"."title" as "title"
from "shop"."books" "books#1"
order by "books#1"."title"
offset 10
limit 5;
