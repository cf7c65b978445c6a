create view cheap_books as select id, upper(title) title from books where nvl(price, 0) < 10;
