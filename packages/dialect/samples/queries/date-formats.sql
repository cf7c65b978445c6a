select to_char(published, 'YYYY-MM-DD') day, to_char(published, {text}) shown from books
