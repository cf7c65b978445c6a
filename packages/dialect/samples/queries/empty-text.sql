select nvl(subtitle, '-') subtitle, title || ': ' || subtitle heading from books where subtitle <> ''
