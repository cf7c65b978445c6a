create package dbms_lock as
  function request(id integer, lockmode integer := 6, timeout integer := 32767, release_on_commit boolean := false)
    return integer;
  function request(lockhandle varchar2, lockmode integer := 6, timeout integer := 32767, release_on_commit boolean := false)
    return integer;
  function release(id integer) return integer;
  function release(lockhandle varchar2) return integer;
  procedure allocate_unique(lockname varchar2, lockhandle out varchar2, expiration_secs integer := 864000);
end;
/
create package body dbms_lock as
  function request(id integer, lockmode integer := 6, timeout integer := 32767, release_on_commit boolean := false)
    return integer is
  begin
    return dbms_lock.request$(case when id between 0 and 1073741823 then id end, lockmode, timeout, release_on_commit);
  end;

  function request(lockhandle varchar2, lockmode integer := 6, timeout integer := 32767, release_on_commit boolean := false)
    return integer is
  begin
    return dbms_lock.request$(lockhandle, lockmode, timeout, release_on_commit);
  end;

  function release(id integer) return integer is
  begin
    return dbms_lock.release$(id);
  end;

  function release(lockhandle varchar2) return integer is
  begin
    return dbms_lock.release$(lockhandle);
  end;

  -- Oracle commits here, and callers count on that.
  procedure allocate_unique(lockname varchar2, lockhandle out varchar2, expiration_secs integer := 864000) is
  begin
    dbms_lock.allocate_unique_autonomous(lockname, lockhandle);
    commit;
  end;
end;
/
