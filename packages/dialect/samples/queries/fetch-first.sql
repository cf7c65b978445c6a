select title from books order by title offset 10 rows fetch next 5 rows only
