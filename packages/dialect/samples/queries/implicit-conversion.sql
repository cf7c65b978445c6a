select id || '' code from books where id = {text} and published > '01-JAN-20'
