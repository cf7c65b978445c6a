begin
  owa_util.mime_header('text/plain');
end;
