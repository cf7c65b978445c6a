import type { ColumnDefinition, Constraint, Definition, ObjectName } from '@rowgate/syntax';
import type { SchemaObject } from '../../catalog/catalog.ts';
import type { Context } from '../context.ts';
import { placeOf } from './step.ts';

/**
 * The tables that a statement changes, if it changes nothing else. An export has thousands of such statements, and
 * reading the whole catalog after each would take quadratic time.
 */
export function changedTables(definition: Definition, context: Context): SchemaObject[] | undefined {
  const found = ({ schema, name }: ObjectName): SchemaObject[] => [context.catalog.table(schema, name) ?? []].flat();
  const withParents = (
    tables: SchemaObject[],
    elements: readonly (ColumnDefinition | Constraint)[],
  ): SchemaObject[] | undefined => {
    const constraints = elements.flatMap((element) => (element.kind === 'column' ? element.constraints : [element]));
    // An identity has a sequence, and a disabled constraint is a definition.
    if (
      elements.some((each) => each.kind === 'column' && each.identity) ||
      constraints.some(({ disabled }) => disabled)
    )
      return undefined;
    return [...tables, ...constraints.flatMap((each) => (each.rule === 'foreign' ? found(each.parent) : []))];
  };
  switch (definition.kind) {
    case 'comment':
      return [];
    case 'create-index':
      return found(definition.table);
    case 'create-table': {
      const place = placeOf(definition.name, context);
      return context.catalog.named(place).length > 0 ? undefined : withParents([place], definition.elements);
    }
    case 'alter-table': {
      const { actions, name } = definition;
      // A change of type drops the views on the column.
      const confined = actions.every(
        (each) =>
          each.action === 'add' ||
          (each.action === 'modify' && !each.elements.some((one) => one.kind === 'column' && one.type)),
      );
      return confined
        ? withParents(
            found(name),
            actions.flatMap((each) => ('elements' in each ? each.elements : [])),
          )
        : undefined;
    }
    default:
      return undefined;
  }
}
