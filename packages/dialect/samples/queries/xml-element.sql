select xmlelement("book", xmlattributes(id as "id"), title) markup from books
