select j.* from json_table({text}, '$.lines[*]' columns (book number path '$.book', note varchar2(20))) j
