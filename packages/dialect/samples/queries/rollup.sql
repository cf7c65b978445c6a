select author_id, sum(stock) stock, grouping(author_id) is_total from books group by rollup (author_id)
