import { createRequire } from 'node:module';
import oracledb from 'oracledb';

type DateParser = (this: unknown, bytes: Buffer, useLocalTime?: boolean, useDatabaseZone?: boolean) => Date;

/** A point in time with the digits that a Date has no room for. */
export interface ExactDate extends Date {
  nanoseconds?: number;
}

/** Where the nanoseconds lie in Oracle's encoding of a timestamp. A DATE ends there. */
const FRACTION_OFFSET = 7;

let applied = false;

/**
 * Stops oracledb from rounding what it fetches. Both changes hold for the whole process: options of one call do not
 * reach the cursors nested in its rows.
 */
export function fetchExactValues(): void {
  if (applied) return;
  const asText = [oracledb.DB_TYPE_NUMBER, oracledb.DB_TYPE_JSON, oracledb.DB_TYPE_VECTOR];
  oracledb.fetchAsString = asText as typeof oracledb.fetchAsString;
  readDatesExactly();
  applied = true;
}

/**
 * oracledb reads DATE and TIMESTAMP in the process's zone, which moves the hour that summer time skips and the years
 * below 100, and it drops all past the millisecond. It has no option for either, so this wraps its decoder. That is
 * private, hence the exact version in package.json and a test that feeds it Oracle's bytes.
 */
function readDatesExactly(): void {
  const { BaseBuffer } = createRequire(import.meta.url)('oracledb/lib/impl/datahandlers/buffer.js');
  const decoder: { parseOracleDate?: DateParser } = BaseBuffer.prototype;
  const parse = decoder.parseOracleDate;
  if (!parse) throw new Error(`oracledb ${oracledb.versionString} decodes dates in a way that Rowgate does not know.`);
  decoder.parseOracleDate = function (bytes, _useLocalTime, useDatabaseZone): ExactDate {
    const date: ExactDate = parse.call(this, bytes, false, useDatabaseZone);
    if (bytes.length > FRACTION_OFFSET) date.nanoseconds = bytes.readUInt32BE(FRACTION_OFFSET);
    return date;
  };
}
