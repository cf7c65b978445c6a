merge into "shop"."authors" as "a#1"
using (select 1::numeric, 'Ash'::text
from (select 'X'::text) "dual#2"("dummy")) "n#3"("id", "name") on ("a#1"."id" = "n#3"."id")
when matched then update set "name" = rowgate.within_length("n#3"."name", 80, 'NAME')
when not matched then insert ("id", "name")
values ("n#3"."id", rowgate.within_length("n#3"."name", 80, 'NAME'));
