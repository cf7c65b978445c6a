select "h#3"."level"::numeric as "level",
"h#3"."#0124159989" as "line"
from (with recursive "tree#2"(v0, v1, v2, v3, level, path, keys, loops) as (select "authors#1"."id", "authors#1"."name", "authors#1"."mentor_id", coalesce('/'::text, '') || coalesce("authors#1"."name", ''), 1, array[row_number() over ()], array[row(trim_scale("authors#1"."id"))::text], false
from "shop"."authors" "authors#1"
where ("authors#1"."mentor_id" is null)
union all
select "authors#1"."id", "authors#1"."name", "authors#1"."mentor_id", "tree#2".v3 || coalesce('/'::text, '') || coalesce("authors#1"."name", ''), "tree#2".level + 1, "tree#2".path || row_number() over (), "tree#2".keys || row(trim_scale("authors#1"."id"))::text, not rowgate.no_loop(row(trim_scale("authors#1"."id"))::text = any("tree#2".keys))
from "tree#2", "shop"."authors" "authors#1"
where not "tree#2".loops and ("tree#2".v0 = "authors#1"."mentor_id"))
select v0, v1, v2, v3, level
from "tree#2"
where not loops
order by path) "h#3"("id", "name", "mentor_id", "#0124159989", "level");
