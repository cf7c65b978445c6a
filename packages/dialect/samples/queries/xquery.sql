select xmlquery('<ul>{ for $b in fn:collection("oradb:/SHOP/BOOKS")/ROW return <li>{ $b/TITLE/text() }</li> }</ul>' returning content) list from dual
