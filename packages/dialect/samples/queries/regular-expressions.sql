select regexp_substr(title, '\w+', 1, 2) second from books where regexp_like(title, '^the ', 'i')
