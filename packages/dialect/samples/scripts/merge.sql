merge into authors a using (select 1 id, 'Ash' name from dual) n on (a.id = n.id)
when matched then update set a.name = n.name
when not matched then insert (id, name) values (n.id, n.name);
