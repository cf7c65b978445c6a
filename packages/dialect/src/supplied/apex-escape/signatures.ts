import { define, type FunctionTable } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const PAIRED_TAGS = 'h1 h2 h3 h4 h5 h6 p b strong i em ul ol li dl dt dd pre code'.split(' ');
const ALLOWED_TAGS = [...PAIRED_TAGS.map((tag) => `<${tag}>,</${tag}>`), '<br />,<br/>,<br>,<BR>,<hr/>'].join();
const STRIPPED = `nullif(regexp_replace($1, '<[^>]*>', '', 'g'), '')`;

/** A function of text, and its twin for CLOBs. */
function withClobTwin(name: string, list: string, template: string): FunctionTable {
  return { [name]: define(list, 'text', template), [`${name}_CLOB`]: define(list, 'clob', template) };
}

export const APEX_ESCAPE: SuppliedPackage = suppliedPackage('APEX_ESCAPE', {
  constants: { C_HTML_ALLOWLIST_TAGS: ALLOWED_TAGS, C_HTML_WHITELIST_TAGS: ALLOWED_TAGS },
  functions: {
    ...withClobTwin('HTML', 'p_string string', 'rowgate.escape_html_in_mode($1)'),
    ...withClobTwin(
      'HTML_ALLOWLIST',
      `p_html string, p_allowlist_tags string = '${ALLOWED_TAGS}'`,
      'rowgate.escape_html_but($1, $2)',
    ),
    ...withClobTwin('HTML_ATTRIBUTE', 'p_string string', `rowgate.escape_others($1, '-A-Za-z0-9,._', 'html')`),
    ...withClobTwin('JS_LITERAL', `p_string string, p_quote string = ''''`, 'rowgate.js_literal($1, $2)'),
    ...withClobTwin('JSON', 'p_string string', `rowgate.escape_others($1, ' !#-%(-.0-;=?-\\[\\]-~', 'json')`),
    CSS_SELECTOR: define('p_string string', 'string', `regexp_replace($1, '[!-,./:-@[-^\`{-~]', '\\\\\\&', 'g')`),
    CSV: define(
      'p_string string, p_quote boolean = true, p_strip_html boolean = false',
      'text',
      `rowgate.csv_cell(case when $3 then ${STRIPPED} else $1 end, $2)`,
    ),
    GET_CSV_ENCLOSED_BY: define('', 'string', `rowgate.csv_setting('quote')`),
    GET_CSV_SEPARATED_BY: define('', 'string', `rowgate.csv_setting('separator')`),
    HTML_TRUNC: define(
      'p_string string, p_length integer = 4000',
      'string',
      'rowgate.escape_html_in_mode(left($1, $2))',
    ),
    HTML_WHITELIST: define(
      `p_html string, p_whitelist_tags string = '${ALLOWED_TAGS}'`,
      'string',
      'rowgate.escape_html_but($1, $2)',
    ),
    NOOP: define('p_string string', 'text', '$1'),
    REGEXP: define('p_string string', 'string', `regexp_replace($1, '[][\\\\.^$*+?(){|-]', '\\\\\\&', 'g')`),
    STRIPHTML: define('p_string string', 'text', STRIPPED),
  },
  procedures: {
    SET_CSV_PARAMETERS: [
      procedure(
        'p_enclosed_by string = null, p_separated_by string = null, p_escape_formulas boolean = null',
        `rowgate.keep('csv quote', $1), rowgate.keep('csv separator', $2), rowgate.keep('csv formulas', $3::text)`,
      ),
    ],
    SET_HTML_ESCAPING_MODE: [procedure('p_mode string', `rowgate.keep('html escaping', $1)`)],
  },
  support: [support],
});
