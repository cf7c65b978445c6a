select title, rank() over (partition by author_id order by price desc) place, lag(price) over (order by id) before from books
