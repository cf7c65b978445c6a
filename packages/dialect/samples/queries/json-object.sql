select json_arrayagg(json_object('id' value id, 'title' value title) order by id) books from books
