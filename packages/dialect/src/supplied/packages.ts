import { APEX_DEBUG } from './apex-debug/signatures.ts';
import { APEX_ESCAPE } from './apex-escape/signatures.ts';
import { APEX_JSON } from './apex-json/signatures.ts';
import { OUTSIDE_APEX } from './apex-session/signatures.ts';
import { APEX_STRING } from './apex-string/signatures.ts';
import { APEX_UTIL } from './apex-util/signatures.ts';
import { APEX_WEB_SERVICE } from './apex-web-service/signatures.ts';
import { DBMS_APPLICATION_INFO } from './dbms-application-info/signatures.ts';
import { DBMS_ASSERT } from './dbms-assert/signatures.ts';
import { DBMS_CRYPTO } from './dbms-crypto/signatures.ts';
import { DBMS_DB_VERSION } from './dbms-db-version/signatures.ts';
import { DBMS_LOB } from './dbms-lob/signatures.ts';
import { DBMS_LOCK } from './dbms-lock/signatures.ts';
import { DBMS_MVIEW } from './dbms-mview/signatures.ts';
import { DBMS_OUTPUT } from './dbms-output/signatures.ts';
import { DBMS_RANDOM } from './dbms-random/signatures.ts';
import { DBMS_REDACT, DBMS_RLS } from './dbms-rls/signatures.ts';
import { DBMS_SESSION } from './dbms-session/signatures.ts';
import { DBMS_STATS } from './dbms-stats/signatures.ts';
import { DBMS_UTILITY } from './dbms-utility/signatures.ts';
import { DIUTIL } from './diutil/signatures.ts';
import { HTF } from './htf/signatures.ts';
import { HTP } from './htp/signatures.ts';
import { JSON_TYPES } from './json-types/signatures.ts';
import { OUTSIDE_PACKAGES } from './outside/signatures.ts';
import { OWA } from './owa/signatures.ts';
import { OWA_COOKIE } from './owa-cookie/signatures.ts';
import { OWA_UTIL } from './owa-util/signatures.ts';
import { ROWGATE_ORDS } from './rowgate-ords/signatures.ts';
import type { SuppliedPackage } from './supplied-package.ts';
import { UTL_COMPRESS } from './utl-compress/signatures.ts';
import { UTL_ENCODE } from './utl-encode/signatures.ts';
import { UTL_I18N } from './utl-i18n/signatures.ts';
import { UTL_LMS } from './utl-lms/signatures.ts';
import { UTL_MATCH } from './utl-match/signatures.ts';
import { UTL_RAW } from './utl-raw/signatures.ts';
import { UTL_URL } from './utl-url/signatures.ts';
import { WPG_DOCLOAD } from './wpg-docload/signatures.ts';

export const SUPPLIED_PACKAGES: readonly SuppliedPackage[] = [
  APEX_DEBUG,
  APEX_ESCAPE,
  APEX_JSON,
  APEX_STRING,
  APEX_UTIL,
  APEX_WEB_SERVICE,
  DBMS_APPLICATION_INFO,
  DBMS_ASSERT,
  DBMS_CRYPTO,
  DBMS_DB_VERSION,
  DBMS_LOB,
  DBMS_LOCK,
  DBMS_MVIEW,
  DBMS_OUTPUT,
  DBMS_RANDOM,
  DBMS_REDACT,
  DBMS_RLS,
  DBMS_SESSION,
  DBMS_STATS,
  DBMS_UTILITY,
  DIUTIL,
  HTF,
  HTP,
  JSON_TYPES,
  OWA,
  OWA_COOKIE,
  OWA_UTIL,
  ROWGATE_ORDS,
  UTL_COMPRESS,
  UTL_ENCODE,
  UTL_I18N,
  UTL_LMS,
  UTL_MATCH,
  UTL_RAW,
  UTL_URL,
  WPG_DOCLOAD,
  ...OUTSIDE_APEX,
  ...OUTSIDE_PACKAGES,
];
