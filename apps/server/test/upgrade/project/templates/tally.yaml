uri: tally
handlers:
  GET:
    type: plsql
    source: |
      declare
        l_lines tally.lines_t;
        l_papers json_object_t := tally.papers(10);
        l_rows sys_refcursor := tally.heavy(0);
        l_line tally.line_t;
      begin
        tally.fill(l_lines, tally.counts);
        tally.lines := l_lines;
        tally.lines(9).code := 'last';
        tally.counts('A') := 1;
        tally.calls := tally.calls + 5;
        l_papers.put('seen', true);
        fetch l_rows into l_line;
        htp.p(tally.summary || ' ' || l_lines(2).weight || ' ' || l_papers.to_string || tally.sender(l_papers) || l_line.code);
      end;
