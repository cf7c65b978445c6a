import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import plsql from './package.sql?raw';

export const DIUTIL: SuppliedPackage = suppliedPackage('DIUTIL', { plsql });
