select "books#1"."id" as "id",
"books#1"."title" as "title",
"books#1"."price" as "price"
from "shop"."books" "books#1"
where ("books#1"."id" = $1::bigint::numeric);
