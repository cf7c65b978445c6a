select "p#3"."first" as "first",
"p#3"."second" as "second"
from (select (sum("q#2"."stock") filter (where (("q#2"."author_id" = 1)))), (sum("q#2"."stock") filter (where (("q#2"."author_id" = 2))))
from (select "books#1"."author_id", "books#1"."stock"
from "shop"."books" "books#1") "q#2"("author_id", "stock")) "p#3"("first", "second");
