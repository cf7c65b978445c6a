select a.name, b.title from authors a, books b where b.author_id (+) = a.id order by a.name
