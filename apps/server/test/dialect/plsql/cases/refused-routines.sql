--- a routine that is refused leaves the rest of its package working
create package post is function stamp return varchar2; procedure send; end;
/
create package body post is
  function stamp return varchar2 is begin return 'first class'; end;
  procedure send is link utl_smtp.connection; begin utl_smtp.quit(link); end;
end;
/
begin :v := post.stamp; end;
--> first class

--- WHEN OTHERS does not hide a refused routine
begin post.send; exception when others then :v := 'hidden'; end;
--> !POST.SEND cannot run, because of .*UTL_SMTP.QUIT

--- nor when SQL calls it, by way of a function that handles everything
create function careful return number is begin post.send; return 1; exception when others then return 0; end;
/
begin select careful into :v from dual; exception when others then :v := 'hidden'; end;
--> !POST.SEND cannot run

--- a declaration of an unknown type costs only what uses it
create package mixed is
  link dbms_ldap.session;
  type links is table of dbms_ldap.session;
  function plain return number;
  function linked return number;
  procedure take(p links);
end;
/
create package body mixed is
  function plain return number is begin return 7; end;
  function linked return number is begin return length(link); end;
  procedure take(p links) is begin null; end;
end;
/
begin :v := mixed.plain; end;
--> 7

--- and its users give the declaration as their reason
begin :v := mixed.linked; end;
--> !MIXED.LINKED cannot run, because of .*2.*DBMS_LDAP.SESSION

--- a call that is meant for a refused overload does not go to another
create package twice is function f(p varchar2) return number; function f(p dbms_ldap.message, q number) return number; end;
/
create package body twice is
  function f(p varchar2) return number is begin return 1; end;
  function f(p dbms_ldap.message, q number) return number is begin return 2; end;
end;
/
begin :v := twice.f('a') || twice.f(null, 1); end;
--> !DBMS_LDAP.MESSAGE

--- a refused initialization stops the whole package, since it may be a check
create package guarded is function secret return varchar2; end;
/
create package body guarded is
  function secret return varchar2 is begin return 'shown'; end;
begin
  if utl_http.request('x') is null then raise login_denied; end if;
end;
/
begin :v := guarded.secret; exception when others then :v := 'hidden'; end;
--> !GUARDED cannot run, because of .*UTL_HTTP.REQUEST

--- a refused trigger fails the statements that fire it
create table letters (n number);
create trigger tell after delete on letters begin utl_mail.send('a', 'b'); end;
/
begin insert into letters values (1); delete from letters; exception when others then :v := 'hidden'; end;
--> !The trigger TELL cannot run, because of .*UTL_MAIL.SEND

--- a refused method leaves its type working
create type parcel as object (grams number, member function kilos return number, member procedure track);
/
create type body parcel as
  member function kilos return number is begin return grams / 1000; end;
  member procedure track is begin htp.p(utl_http.request('x')); end;
end;
/
begin :v := parcel(1500).kilos; end;
--> 1.5

--- a routine in another language is passed over
create package hybrid is function native return number; function own return number; end;
/
create package body hybrid is
  function native return number as language java name 'A.b() return int';
  function own return number is begin return 3; end;
end;
/
begin :v := hybrid.own; end;
--> 3

--- a mistake fails its script
create package typo is function a return number; function b return number; end;
/
create package body typo is
  function a return number is begin if true return 1; end if; end;
  function b return number is begin case when true then return 2; end case; end;
end;
/
--> !test.sql:4:45: Expected THEN
