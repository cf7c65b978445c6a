import dateAssembly from './date-assembly.sql?raw';
import dateFormatting from './date-formatting.sql?raw';
import dateParsing from './date-parsing.sql?raw';
import defaults from './defaults.sql?raw';
import numberFormatting from './number-formatting.sql?raw';
import numberParsing from './number-parsing.sql?raw';
import sizes from './sizes.sql?raw';
import spelling from './spelling.sql?raw';
import timeZones from './time-zones.sql?raw';
import zonedValues from './zoned-values.sql?raw';

/** Conversions between text and numbers or dates, with their format models. */
export const conversionFiles: readonly string[] = [
  dateAssembly,
  dateFormatting,
  dateParsing,
  defaults,
  numberFormatting,
  numberParsing,
  sizes,
  spelling,
  timeZones,
  zonedValues,
];
