select rowgate.check_deferred();

create sequence "shop"."iseq$$_reviews_id" ;

create table "shop"."reviews" (
  "id" numeric default rowgate.always(nextval('"shop"."iseq$$_reviews_id"')) not null,
  "book_id" numeric not null,
  "stars" numeric(1,0),
  "written" timestamp(0) default date_trunc('second', rowgate.clock() at time zone 'UTC')
);

alter sequence "shop"."iseq$$_reviews_id" owned by "shop"."reviews"."id";

alter table "shop"."reviews" add constraint "sys_c0097919138" primary key ("id");

alter table "shop"."reviews" add constraint "sys_c0489374550" check ((("stars" >= 1) and ("stars" <= 5)));

alter table "shop"."reviews" add constraint "sys_c4091426210" foreign key ("book_id") references "shop"."books";
