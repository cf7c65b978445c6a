create table reviews (
  id number generated always as identity primary key,
  book_id number not null references books,
  stars number(1) check (stars between 1 and 5),
  written date default sysdate
);
