import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

const EARLIER = '9 9_1 9_2 10 10_1 10_2 11 11_1 11_2 12 12_1 12_2 18'.split(' ');

export const DBMS_DB_VERSION: SuppliedPackage = suppliedPackage('DBMS_DB_VERSION', {
  constants: {
    VERSION: 19,
    RELEASE: 0,
    VER_LE_19: true,
    ...Object.fromEntries(EARLIER.map((release) => [`VER_LE_${release}`, false])),
  },
});
