select rowgate.regexp_substr("books#1"."title", rowgate.regex(E'\\w+'::text, null::text, false), 1, 2, 0) as "second"
from "shop"."books" "books#1"
where ("books#1"."title" ~ rowgate.regex('^the '::text, 'i'::text, true));
