import { type Shape, shapeOf } from '@rowgate/core';
import { settingsSchema } from './settings-schema.ts';

export interface SettingEntry {
  /** The dotted path in rowgate.yaml, such as `limits.bodySize`. */
  readonly field: string;
  /** Such as `ROWGATE_LIMITS_BODY_SIZE`. */
  readonly variable: string;
  readonly shape: Shape;
}

/** Every setting that has a value of its own, as against a group of settings. */
export function settingList(shape: Shape = shapeOf(settingsSchema), prefix = ''): SettingEntry[] {
  return Object.entries(shape.properties ?? {}).flatMap(([key, member]) => {
    const field = prefix + key;
    if (member.properties) return settingList(member, `${field}.`);
    const variable = `ROWGATE_${field.replace(/\.|(?=[A-Z])/g, '_').toUpperCase()}`;
    return field === 'version' ? [] : [{ field, variable, shape: member }];
  });
}
