select due - lent days, add_months(due, 1) renewed, trunc(sysdate, 'MM') month from loans where due < sysdate - 7
