select author_id, listagg(title, ', ') within group (order by title) titles from books group by author_id
