select "q#2"."title" as "title"
from (select "books#1"."title"
from "shop"."books" "books#1"
order by "books#1"."price" desc) "q#2"("title")
limit 3;
