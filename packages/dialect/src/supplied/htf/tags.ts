/**
 * HTF's functions, which HTP has as procedures: the parameters, and the markup. `{name}` is a parameter's value, and a
 * part in square brackets is left out when its parameter is NULL. A parameter ending in `!` must be given.
 */
const TAGS: Readonly<Record<string, readonly [parameters: string, markup: string]>> = {
  ANCHOR: ['curl! ctext! cname cattributes', '<A HREF="{curl}"[ NAME="{cname}"][ {cattributes}]>{ctext}</A>'],
  BODYOPEN: ['cbackground cattributes', '<BODY[ BACKGROUND="{cbackground}"][ {cattributes}]>'],
  BR: ['cclear cattributes', '<BR[ CLEAR="{cclear}"][ {cattributes}]>'],
  CENTER: ['ctext!', '<CENTER>{ctext}</CENTER>'],
  COMMENT: ['ctext!', '<!-- {ctext} -->'],
  DIV: ['calign cattributes', '<DIV[ ALIGN="{calign}"][ {cattributes}]>'],
  HEADER: [
    'nsize! cheader! calign cnowrap cclear cattributes',
    '<H{nsize}[ ALIGN="{calign}"][ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>{cheader}</H{nsize}>',
  ],
  HEADOPEN: ['', '<HEAD>'],
  HR: ['cclear csrc cattributes', '<HR[ CLEAR="{cclear}"][ SRC="{csrc}"][ {cattributes}]>'],
  HTMLOPEN: ['', '<HTML>'],
  IMG: [
    'curl! calign calt cismap cattributes',
    '<IMG SRC="{curl}"[ ALIGN="{calign}"][ ALT="{calt}"][ ISMAP{?cismap}][ {cattributes}]>',
  ],
  LISTITEM: [
    'ctext cclear cdingbat csrc cattributes',
    '<LI[ CLEAR="{cclear}"][ DINGBAT="{cdingbat}"][ SRC="{csrc}"][ {cattributes}]>{ctext}',
  ],
  OLISTOPEN: ['cclear cwrap cattributes', '<OL[ CLEAR="{cclear}"][ WRAP="{cwrap}"][ {cattributes}]>'],
  PARA: ['', '<P>'],
  PREOPEN: ['cclear cwidth cattributes', '<PRE[ CLEAR="{cclear}"][ WIDTH="{cwidth}"][ {cattributes}]>'],
  TABLECAPTION: ['ccaption! calign cattributes', '<CAPTION[ ALIGN="{calign}"][ {cattributes}]>{ccaption}</CAPTION>'],
  TABLEDATA: cell('TD'),
  TABLEHEADER: cell('TH'),
  TABLEOPEN: [
    'cborder calign cnowrap cclear cattributes',
    '<TABLE [ {cborder}][ NOWRAP{?cnowrap}][ ALIGN="{calign}"][ CLEAR="{cclear}"][ {cattributes}]>',
  ],
  TABLEROWOPEN: [
    'calign cvalign cdp cnowrap cattributes',
    '<TR[ ALIGN="{calign}"][ VALIGN="{cvalign}"][ DP="{cdp}"][ NOWRAP{?cnowrap}][ {cattributes}]>',
  ],
  TITLE: ['ctitle!', '<TITLE>{ctitle}</TITLE>'],
  ULISTOPEN: [
    'cclear cwrap cdingbat csrc cattributes',
    '<UL[ CLEAR="{cclear}"][ WRAP="{cwrap}"][ DINGBAT="{cdingbat}"][ SRC="{csrc}"][ {cattributes}]>',
  ],
  ...family(
    { BOLD: 'B', CITE: 'CITE', CODE: 'CODE', EM: 'EM', ITALIC: 'I', STRONG: 'STRONG', UNDERLINE: 'U' },
    (tag) => ['ctext! cattributes', `<${tag}[ {cattributes}]>{ctext}</${tag}>`],
  ),
  ...family(
    {
      BODYCLOSE: 'BODY',
      HEADCLOSE: 'HEAD',
      HTMLCLOSE: 'HTML',
      OLISTCLOSE: 'OL',
      PRECLOSE: 'PRE',
      TABLECLOSE: 'TABLE',
      TABLEROWCLOSE: 'TR',
      ULISTCLOSE: 'UL',
    },
    (tag) => ['', `</${tag}>`],
  ),
};

type Tag = readonly [parameters: string, markup: string];

function cell(tag: string): Tag {
  return [
    'cvalue calign cdp cnowrap crowspan ccolspan cattributes',
    `<${tag}[ ALIGN="{calign}"][ DP="{cdp}"][ ROWSPAN="{crowspan}"][ COLSPAN="{ccolspan}"][ NOWRAP{?cnowrap}][ {cattributes}]>{cvalue}</${tag}>`,
  ];
}

function family(tags: Readonly<Record<string, string>>, make: (tag: string) => Tag): Record<string, Tag> {
  return Object.fromEntries(Object.entries(tags).map(([name, tag]) => [name, make(tag)]));
}

/** A tag as a parameter list and an SQL template. `{?name}` shows nothing, but is NULL when its parameter is. */
function compile([parameters, markup]: Tag): { list: string; template: string } {
  const names = parameters.split(' ').filter(Boolean);
  const place = (name: string): string => `$${names.findIndex((each) => each.replace('!', '') === name) + 1}`;
  const term = (piece: string): string => {
    if (piece.startsWith('[')) return terms(piece.slice(1, -1)).join(' || ');
    if (piece.startsWith('{?')) return `left(${place(piece.slice(2, -1))}, 0)`;
    return piece.startsWith('{') ? place(piece.slice(1, -1)) : `'${piece}'`;
  };
  const terms = (text: string): string[] => (text.match(/\[.*?\]|\{.*?\}|[^[{]+/g) ?? []).map(term);
  const list = names.map((name) => (name.endsWith('!') ? `${name.slice(0, -1)} string` : `${name} string = null`));
  return { list: list.join(', '), template: `concat(${terms(markup).join(', ')})` };
}

const SYNONYMS: Readonly<Record<string, string>> = { BR: 'NL', HR: 'LINE', EM: 'EMPHASIS' };

/** Each tag's parameters and the SQL of its markup, which HTF gives and HTP prints. */
export const TAG_MARKUP = Object.entries(TAGS).flatMap(([name, tag]) =>
  [name, SYNONYMS[name] ?? name].map((each) => ({ name: each, ...compile(tag) })),
);
