select ('[' || coalesce(string_agg(('{' || array_to_string(array[('"id":' || coalesce(trim_scale("books#1"."id")::text, 'null')), ('"title":' || coalesce(to_json("books#1"."title")::text, 'null'))]::text[], ',') || '}'), ','
order by "books#1"."id"), case when count(*) > 0 then '' end) || ']')::json as "books"
from "shop"."books" "books#1";
