select * from (select author_id, stock from books) pivot (sum(stock) for author_id in (1 first, 2 second))
