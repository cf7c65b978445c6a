select nullif(concat('<book'::text, (' id="'::text || rowgate.xml_attribute(rowgate.to_char("books#1"."id")) || '"'::text), '>'::text, rowgate.xml_escape("books#1"."title"), '</book>'::text), '')::xml as "markup"
from "shop"."books" "books#1";
