--- a variable of a supertype calls the method of its instance
create type shape as object (
  name varchar2(10),
  not instantiable member function area return number,
  member function describe return varchar2,
  member procedure grow(by_factor number),
  map member function size_of return number,
  static function unit return number
) not instantiable not final
/
create type body shape as
  member function describe return varchar2 is begin return name || ' ' || area; end;
  member procedure grow(by_factor number) is begin name := 'big ' || name; end;
  map member function size_of return number is begin return self.area(); end;
  static function unit return number is begin return 1; end;
end;
/
create type square under shape (
  side number,
  constructor function square(side number) return self as result,
  overriding member function area return number,
  overriding member procedure grow(by_factor number),
  member function double_side(self in out nocopy square) return number
) not final
/
create type body square as
  constructor function square(side number) return self as result is begin self.name := 'square'; self.side := side; return; end;
  overriding member function area return number is begin return side * side; end;
  overriding member procedure grow(by_factor number) is begin (self as shape).grow(by_factor); side := side * by_factor; end;
  member function double_side(self in out nocopy square) return number is begin side := side * 2; return side; end;
end;
/
create type shapes as table of shape
/
declare s shape := square(3); begin :v := s.describe; end;
--> square 9

--- a subtype that comes later is dispatched to, and may call its supertype's method
create type cube under square (made date, overriding member function area return number)
/
create type body cube as
  overriding member function area return number is begin return 6 * (self as square).area; end;
end;
/
declare s shape := cube('cube', 2, date '2020-01-02'); begin :v := s.describe() || ' ' || cube.unit; end;
--> cube 24 1

--- an inherited procedure changes the instance and keeps its own attributes
declare s shape := cube('cube', 2, date '2020-01-02'); c cube; begin
  s.grow(2);
  c := treat(s as cube);
  c.grow(1);
  :v := c.name || ' ' || c.side || ' ' || to_char(c.made, 'yyyy-mm-dd');
end;
--> !ORA-06502

--- the same within the attribute's size
declare s shape := cube('c', 2, date '2020-01-02'); c cube; begin
  s.grow(2);
  c := treat(s as cube);
  c.grow(3);
  :v := c.name || ' ' || c.side || ' ' || to_char(c.made, 'yyyy-mm-dd');
end;
--> big big c 12 2020-01-02

--- IS OF, with ONLY and with a null object
declare
  s shape := cube('c', 1, null); q square := square(1); n shape;
  function said(b boolean) return varchar2 is begin return case when b then 'y' when not b then 'n' else '-' end; end;
begin
  :v := said(s is of (square)) || said(s is of (only square)) || said(s is not of type (only cube)) || said(q is of (cube, shape))
    || said(q is of (only square)) || said(n is of (shape));
end;
--> ynnyy-

--- TREAT of another type is an error in PL/SQL
declare s shape := square(1); c cube; begin c := treat(s as cube); exception when value_error then :v := 'refused'; end;
--> refused

--- and null in SQL, where a column holds any subtype
create table drawings (id number, figure shape);
insert into drawings values (1, square(5));
insert into drawings values (2, cube('cube', 1, null));
insert into drawings values (3, null)
/
begin
  select listagg(id || ':' || d.figure.area() || ':' || treat(figure as cube).side, ' ') within group (order by figure) into :v
  from drawings d where figure is of (square);
end;
--> 2:6:1 1:25:

--- a type holds others of its own kind by way of a collection of its supertype
create type cluster_of under shape (parts shapes, overriding member function area return number)
/
create type body cluster_of as
  overriding member function area return number is
    total number := 0;
  begin
    for i in 1 .. parts.count loop total := total + parts(i).area; end loop;
    return total;
  end;
end;
/
declare s shape := cube('a "b" \', 1, null); begin
  for i in 1 .. 30 loop s := cluster_of('"', shapes(s, square(1))); end loop;
  :v := s.area || treat(s as cluster_of).parts(2).name;
end;
--> 36square

--- TABLE() gives each element whole
declare all_of shapes := shapes(square(2), cube('c', 1, null)); begin
  select sum(value(s).area()) || max(s.name) || count(case when value(s) is of (cube) then 1 end) into :v from table(all_of) s;
end;
--> 10square1

--- the nearest supertype decides among overloads, and CASE takes the common one
declare
  function f(s shape) return varchar2 is begin return 'shape'; end;
  function f(s square) return varchar2 is begin return 'square'; end;
begin
  :v := f(cube('c', 1, null)) || f(case when 1 = 1 then square(1) else cluster_of('x', null) end);
end;
--> squareshape

--- a function changes its SELF, also in an element
declare type squares is table of square; q squares := squares(square(4)); n number; begin n := q(1).double_side; :v := n || q(1).side; end;
--> 88

--- an OUT parameter of a subtype can go to a supertype's variable
declare s shape; procedure make(q out square) is begin q := square(7); end; begin make(s); :v := s.area; end;
--> 49

--- a supertype is not a subtype
declare s shape := square(1); q square; begin q := s; end;
--> !Expected SQUARE but this is SHAPE

--- an abstract type has no instances
declare s shape := shape('x'); begin null; end;
--> !PLS-00713

--- a final type has no subtypes
create type tesseract under cube (n number)
/
--> !CUBE is FINAL

--- a type cannot hold itself directly
create type chain as object (n number, rest chain)
/
--> !PLS-00318

--- a supertype cannot be dropped from under its subtypes
drop type square
/
--> !ORA-02303

--- a subtype can
drop type cluster_of
/
declare s shape := square(2); begin :v := s.area; end;
--> 4

--- collections of collections, in variables and in a table
create type numbers as table of number
/
create type grid as varray(5) of numbers
/
create table boards (cells grid)
/
declare g grid := grid(numbers(1, 2), numbers(), null); begin
  g(2).extend; g(2)(1) := 30; g(1)(2) := 20;
  insert into boards values (g);
  insert into boards values (grid(numbers(100)));
  select sum(cell.column_value) into :v from boards b, table(b.cells) line, table(line.column_value) cell;
  select cells into g from boards where rownum = 1;
  :v := :v || ' ' || g.count || g(2)(1) || ' ' || g.limit;
end;
--> 151 330 5

--- and are dropped and made again
drop table boards;
drop type grid;
create type grid as table of numbers
/
drop type numbers force;
create type numbers as table of varchar2(3)
/
begin select json_array(grid(numbers('a'), numbers())) into :v from dual; end;
--> [["a"],[]]
