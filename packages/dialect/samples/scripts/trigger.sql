create trigger loans_due before insert on loans for each row
begin
  :new.due := nvl(:new.due, :new.lent + 14);
end;
/
