select "a#1"."name" as "name",
"b#2"."title" as "title"
from "shop"."authors" "a#1"
left join "shop"."books" "b#2" on ("b#2"."author_id" = "a#1"."id")
order by "a#1"."name";
