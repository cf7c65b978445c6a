select rowgate.divide(extract(epoch
from ("loans#1"."due" - "loans#1"."lent")), 86400) as "days",
rowgate.add_months("loans#1"."due", 1) as "renewed",
rowgate.trunc_date(rowgate.sysdate(), rowgate.date_unit('MM'::text)) as "month"
from "shop"."loans" "loans#1"
where ("loans#1"."due" < (rowgate.sysdate() - 7 * interval '1 day'));
