/**
 * HTF's functions, which HTP has as procedures: the parameters, and the markup. `{name}` is a parameter's value, and a
 * part in square brackets is left out when its parameter is NULL. A parameter ending in `!` must be given, and `=` gives
 * a default.
 */
const TAGS: Readonly<Record<string, readonly [parameters: string, markup: string]>> = {
  ADDRESS: [
    'cvalue! cnowrap cclear cattributes',
    '<ADDRESS[ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>{cvalue}</ADDRESS>',
  ],
  ANCHOR2: [
    'curl! ctext! cname ctarget cattributes',
    '<A HREF="{curl}"[ NAME="{cname}"][ TARGET="{ctarget}"][ {cattributes}]>{ctext}</A>',
  ],
  ANCHOR: ['curl! ctext! cname cattributes', '<A HREF="{curl}"[ NAME="{cname}"][ {cattributes}]>{ctext}</A>'],
  AREA: [
    'ccoords! cshape chref cnohref ctarget cattributes',
    '<AREA[ SHAPE="{cshape}"] COORDS="{ccoords}"[ HREF="{chref}"][ NOHREF{?cnohref}][ TARGET="{ctarget}"][ {cattributes}]>',
  ],
  BLOCKQUOTEOPEN: ['cnowrap cclear cattributes', '<BLOCKQUOTE[ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>'],
  BODYOPEN: ['cbackground cattributes', '<BODY[ BACKGROUND="{cbackground}"][ {cattributes}]>'],
  BR: ['cclear cattributes', '<BR[ CLEAR="{cclear}"][ {cattributes}]>'],
  CENTER: ['ctext!', '<CENTER>{ctext}</CENTER>'],
  COMMENT: ['ctext!', '<!-- {ctext} -->'],
  DIV: ['calign cattributes', '<DIV[ ALIGN="{calign}"][ {cattributes}]>'],
  DLISTDEF: ['ctext cclear cattributes', '<DD[ CLEAR="{cclear}"][ {cattributes}]>{ctext}'],
  DLISTOPEN: ['cclear cattributes', '<DL[ CLEAR="{cclear}"][ {cattributes}]>'],
  DLISTTERM: ['ctext cclear cattributes', '<DT[ CLEAR="{cclear}"][ {cattributes}]>{ctext}'],
  FONTOPEN: [
    'ccolor cface csize cattributes',
    '<FONT[ COLOR="{ccolor}"][ FACE="{cface}"][ SIZE="{csize}"][ {cattributes}]>',
  ],
  FORMCHECKBOX: input(
    'checkbox',
    'cname! cvalue=on cchecked',
    ' NAME="{cname}"[ VALUE="{cvalue}"][ CHECKED{?cchecked}]',
  ),
  FORMFILE: input('file', 'cname! caccept', '[ NAME="{cname}"][ ACCEPT="{caccept}"]'),
  FORMHIDDEN: input('hidden', 'cname! cvalue', ' NAME="{cname}" VALUE="{cvalue}"'),
  FORMIMAGE: input('image', 'cname! csrc! calign', ' NAME="{cname}" SRC="{csrc}"[ ALIGN="{calign}"]'),
  FORMOPEN: [
    'curl! cmethod=POST ctarget cenctype cattributes',
    '<FORM ACTION="{curl}" METHOD="{cmethod}"[ TARGET="{ctarget}"][ ENCTYPE="{cenctype}"][ {cattributes}]>',
  ],
  FORMPASSWORD: textInput('password'),
  FORMRADIO: input('radio', 'cname! cvalue! cchecked', ' NAME="{cname}" VALUE="{cvalue}"[ CHECKED{?cchecked}]'),
  FORMRESET: input('reset', 'cvalue=Reset', ' VALUE="{cvalue}"'),
  FORMSELECTOPEN: [
    'cname! cprompt nsize cattributes',
    '{cprompt}<SELECT NAME="{cname}"[ SIZE="{nsize}"][ {cattributes}]>',
  ],
  FORMSELECTOPTION: ['cvalue! cselected cattributes', '<OPTION[ SELECTED{?cselected}][ {cattributes}]>{cvalue}'],
  FORMSUBMIT: input('submit', 'cname cvalue=Submit', '[ NAME="{cname}"][ VALUE="{cvalue}"]'),
  FORMTEXT: textInput('text'),
  FORMTEXTAREA: textArea(false, '</TEXTAREA>'),
  FORMTEXTAREA2: textArea(true, '</TEXTAREA>'),
  FORMTEXTAREAOPEN: textArea(false),
  FORMTEXTAREAOPEN2: textArea(true),
  FRAME: [
    'csrc! cname cmarginwidth cmarginheight cscrolling cnoresize cattributes',
    '<FRAME SRC="{csrc}"[ NAME="{cname}"][ MARGINWIDTH="{cmarginwidth}"][ MARGINHEIGHT="{cmarginheight}"][ SCROLLING="{cscrolling}"][ NORESIZE{?cnoresize}][ {cattributes}]>',
  ],
  FRAMESETOPEN: ['crows ccols cattributes', '<FRAMESET[ ROWS="{crows}"][ COLS="{ccols}"][ {cattributes}]>'],
  HEADER: [
    'nsize! cheader! calign cnowrap cclear cattributes',
    '<H{nsize}[ ALIGN="{calign}"][ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>{cheader}</H{nsize}>',
  ],
  HR: ['cclear csrc cattributes', '<HR[ CLEAR="{cclear}"][ SRC="{csrc}"][ {cattributes}]>'],
  HTITLE: [
    'ctitle! nsize=1 calign cnowrap cclear cattributes',
    '<TITLE>{ctitle}</TITLE><H{nsize}[ ALIGN="{calign}"][ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>{ctitle}</H{nsize}>',
  ],
  IMG: [
    'curl! calign calt cismap cattributes',
    '<IMG SRC="{curl}"[ ALIGN="{calign}"][ ALT="{calt}"][ ISMAP{?cismap}][ {cattributes}]>',
  ],
  IMG2: [
    'curl! calign calt cismap cusemap cattributes',
    '<IMG SRC="{curl}"[ ALIGN="{calign}"][ ALT="{calt}"][ ISMAP{?cismap}][ USEMAP="{cusemap}"][ {cattributes}]>',
  ],
  LINKREL: ['crel! curl! ctitle', '<LINK REL="{crel}" HREF="{curl}"[ TITLE="{ctitle}"]>'],
  LINKREV: ['crev! curl! ctitle', '<LINK REV="{crev}" HREF="{curl}"[ TITLE="{ctitle}"]>'],
  LISTITEM: [
    'ctext cclear cdingbat csrc cattributes',
    '<LI[ CLEAR="{cclear}"][ DINGBAT="{cdingbat}"][ SRC="{csrc}"][ {cattributes}]>{ctext}',
  ],
  MAILTO: [
    'caddress! ctext! cname cattributes',
    '<A HREF="mailto:{caddress}"[ NAME="{cname}"][ {cattributes}]>{ctext}</A>',
  ],
  MAPOPEN: ['cname! cattributes', '<MAP NAME="{cname}"[ {cattributes}]>'],
  META: ['chttp_equiv! cname! ccontent!', '<META HTTP-EQUIV="{chttp_equiv}" NAME="{cname}" CONTENT="{ccontent}">'],
  NOBR: ['ctext!', '<NOBR>{ctext}</NOBR>'],
  OLISTOPEN: ['cclear cwrap cattributes', '<OL[ CLEAR="{cclear}"][ WRAP="{cwrap}"][ {cattributes}]>'],
  PARAGRAPH: [
    'calign cnowrap cclear cattributes',
    '<P[ ALIGN="{calign}"][ CLEAR="{cclear}"][ NOWRAP{?cnowrap}][ {cattributes}]>',
  ],
  PREOPEN: ['cclear cwidth cattributes', '<PRE[ CLEAR="{cclear}"][ WIDTH="{cwidth}"][ {cattributes}]>'],
  SCRIPT: ['cscript! clanguage', '<SCRIPT[ LANGUAGE={clanguage}]>{cscript}</SCRIPT>'],
  STYLE: ['cstyle!', '<STYLE>{cstyle}</STYLE>'],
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
    'BIG BOLD:B CITE CODE DFN EM ITALIC:I KBD LISTHEADER:LH PLAINTEXT S SAMPLE:SAMP SMALL STRIKE STRONG TELETYPE:TT UNDERLINE:U VARIABLE:VAR',
    (tag) => ['ctext! cattributes', `<${tag}[ {cattributes}]>{ctext}</${tag}>`],
  ),
  ...family('SUB SUP', (tag) => [
    'ctext! calign cattributes',
    `<${tag}[ ALIGN="{calign}"][ {cattributes}]>{ctext}</${tag}>`,
  ]),
  ...family('CENTEROPEN DIRLISTOPEN:DIR HEADOPEN HTMLOPEN MENULISTOPEN:MENU NOFRAMESOPEN PARA:P WBR', (tag) => [
    '',
    `<${tag}>`,
  ]),
  ...family(
    `BLOCKQUOTECLOSE BODYCLOSE CENTERCLOSE DIRLISTCLOSE:DIR DLISTCLOSE:DL FONTCLOSE FORMCLOSE FORMSELECTCLOSE:SELECT
    FORMTEXTAREACLOSE:TEXTAREA FRAMESETCLOSE HEADCLOSE HTMLCLOSE MAPCLOSE MENULISTCLOSE:MENU NOFRAMESCLOSE OLISTCLOSE:OL
    PRECLOSE TABLECLOSE TABLEROWCLOSE:TR ULISTCLOSE:UL`,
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

function input(type: string, parameters: string, attributes: string): Tag {
  return [`${parameters} cattributes`, `<INPUT TYPE="${type}"${attributes}[ {cattributes}]>`];
}

function textInput(type: string): Tag {
  const attributes = ' NAME="{cname}"[ SIZE="{csize}"][ MAXLENGTH="{cmaxlength}"][ VALUE="{cvalue}"]';
  return input(type, 'cname! csize cmaxlength cvalue', attributes);
}

function textArea(wraps: boolean, ending = ''): Tag {
  return [
    `cname! nrows! ncolumns! calign ${wraps ? 'cwrap' : ''} cattributes`,
    `<TEXTAREA NAME="{cname}" ROWS={nrows} COLS={ncolumns}[ ALIGN="{calign}"]${wraps ? '[ WRAP="{cwrap}"]' : ''}[ {cattributes}]>${ending}`,
  ];
}

/** Each of `names` is followed by `:` and its tag, unless that is the name without OPEN or CLOSE. */
function family(names: string, make: (tag: string) => Tag): Record<string, Tag> {
  const pairs = names.split(/\s+/).map((each) => each.split(':'));
  return Object.fromEntries(pairs.map(([name = '', tag = name.replace(/OPEN|CLOSE/, '')]) => [name, make(tag)]));
}

/** A tag as a parameter list and an SQL template. `{?name}` shows nothing, but is NULL when its parameter is. */
function compile([parameters, markup]: Tag): { list: string; template: string } {
  const names = parameters.split(' ').filter(Boolean);
  const place = (name: string): string => `$${names.findIndex((each) => each.replace(/!|=.*/, '') === name) + 1}`;
  const term = (piece: string): string => {
    if (piece.startsWith('[')) return terms(piece.slice(1, -1)).join(' || ');
    if (piece.startsWith('{?')) return `left(${place(piece.slice(2, -1))}, 0)`;
    return piece.startsWith('{') ? place(piece.slice(1, -1)) : `'${piece}'`;
  };
  const terms = (text: string): string[] => (text.match(/\[.*?\]|\{.*?\}|[^[{]+/g) ?? []).map(term);
  const list = names.map((each) => {
    const [name = '', value] = each.split('=');
    return name.endsWith('!') ? `${name.slice(0, -1)} string` : `${name} string = ${value ? `'${value}'` : 'null'}`;
  });
  return { list: list.join(', '), template: `concat(${terms(markup).join(', ')})` };
}

const SYNONYMS: Readonly<Record<string, string>> = { BR: 'NL', HR: 'LINE', EM: 'EMPHASIS', KBD: 'KEYBOARD' };

/** Each tag's parameters and the SQL of its markup, which HTF gives and HTP prints. */
export const TAG_MARKUP = Object.entries(TAGS).flatMap(([name, tag]) =>
  [name, SYNONYMS[name] ?? name].map((each) => ({ name: each, ...compile(tag) })),
);
