select to_char(price, 'FM990.00') price, round(price / 3, 2) third, mod(stock, 12) loose from books
