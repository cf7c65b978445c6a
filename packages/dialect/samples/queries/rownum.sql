select * from (select title from books order by price desc) where rownum <= 3
