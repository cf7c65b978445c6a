select rowgate.divide(extract(epoch
from ("loans#1"."due" - "loans#1"."lent")), 86400) as "days",
rowgate.add_months("loans#1"."due", 1) as "renewed",
rowgate.trunc_date(date_trunc('second', statement_timestamp() at time zone 'UTC'), rowgate.date_unit('MM'::text)) as "month"
from "shop"."loans" "loans#1"
where ("loans#1"."due" < rowgate.in_calendar(date_trunc('second', statement_timestamp() at time zone 'UTC') - 7 * interval '1 day'));
