select decode(stock, 0, 'none', null, 'unknown', 'some') supply from books
