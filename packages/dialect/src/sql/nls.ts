import { type Place, refuse } from '@rowgate/syntax';
import { quoteText } from '../names.ts';
import type { Typed } from '../types/typed.ts';

/** The settings that change nothing, because they are the ones in force. */
const IN_FORCE: Readonly<Record<string, RegExp>> = {
  NLS_DATE_LANGUAGE: /^(AMERICAN|ENGLISH)$/i,
  NLS_LANGUAGE: /^(AMERICAN|ENGLISH)$/i,
  NLS_CALENDAR: /^GREGORIAN$/i,
  NLS_ISO_CURRENCY: /^AMERICA$/i,
};

/**
 * Reads the NLS argument of a conversion, refusing what it cannot honour. Gives, as SQL, the decimal character, the
 * group separator and the currency symbol in one string.
 */
export function numberSymbols(nls: Typed | undefined, at: Place): string {
  let [separators, currency] = ['.,', '$'];
  if (nls && nls.constant === undefined) refuse('An NLS argument that is not a literal', 'Write it as a literal', at);
  const settings = nls?.constant?.matchAll(/(\w+)\s*=\s*(?:'([^']*)'|"([^"]*)"|(\S+))|\S+/g) ?? [];
  for (const [setting, written = '', single, double, bare] of settings) {
    const [name, value] = [written.toUpperCase(), single ?? double ?? bare ?? ''];
    if (name === 'NLS_NUMERIC_CHARACTERS' && value.length >= 2) separators = value.slice(0, 2);
    else if (name === 'NLS_CURRENCY') currency = value;
    else if (!IN_FORCE[name]?.test(value)) {
      refuse(setting, 'Names are in English and the calendar is Gregorian: look other names up with DECODE', at);
    }
  }
  return quoteText(separators + currency);
}
