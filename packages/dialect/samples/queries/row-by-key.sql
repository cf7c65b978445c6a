select id, title, price from books where id = {id}
