import { Consequence, type Expression } from '@rowgate/syntax';
import type { Catalog } from '../../catalog/catalog.ts';
import { isOf, recast, stepsUp } from '../../types/hierarchy.ts';
import type { ObjectType } from '../../types/oracle-type.ts';
import { invoke } from '../calls/routine-calls.ts';
import { methodsOf, perCatalog } from '../scopes/stored.ts';
import { Declarations, type Routine, type Variable } from '../scopes/symbols.ts';
import { attempt } from '../statements/blocks.ts';
import type { Frame } from '../steps/frame.ts';
import { fit } from '../values/fit.ts';

const subtypesIn = perCatalog(({ contents }) =>
  contents.objects.flatMap((object) =>
    object.kind === 'type' && object.type.kind === 'object' && object.type.under ? [object.type] : [],
  ),
);

/** The methods that override one, each before those that it overrides in turn. */
function overridesOf({ declaration, parameters, profile }: Routine, catalog: Catalog): Routine[] {
  const { name, at } = declaration;
  const depth = (type: ObjectType): number => stepsUp(type, parameters[0]?.type as ObjectType) ?? 0;
  const subtypes = subtypesIn(catalog).filter((type) => depth(type) > 0);
  return subtypes
    .sort((a, b) => depth(b) - depth(a) || (a.postgres < b.postgres ? -1 : 1))
    .flatMap((type) => {
      const meaning = methodsOf(type, catalog, at)?.meanings.get(name);
      if (meaning?.kind === 'invalid') throw new Consequence(`${type.name}.${name}`, at, meaning.root);
      const overloads = meaning?.kind === 'routines' ? meaning.overloads : [];
      return overloads.filter((each) => each.profile === profile && stepsUp(type, selfOf(each)) === 0);
    });
}

function selfOf({ parameters }: Routine): ObjectType {
  return parameters[0]?.type as ObjectType;
}

/** Fills the frame with a function that has a method's parameters, and calls the method that the instance's type has. */
export function lowerDispatcher(routine: Routine, frame: Frame, catalog: Catalog): void {
  const { at } = routine.declaration;
  const scope = new Declarations(catalog);
  const environment = { scope, frame };
  const given = routine.parameters.map(({ name, type, mode }) => frame.parameter(name, type, mode));
  for (const variable of given) scope.meanings.set(variable.name, variable);
  const result = routine.returns && frame.declare('result', routine.returns);
  frame.result = result;
  const [self, ...others] = given as [Variable, ...Variable[]];

  const call = (target: Routine): void => {
    const instance = target === routine ? self : frame.hold(recast(self, selfOf(target)), 'self');
    const actuals = [instance, ...others].map((value, index) => {
      const expression: Expression = { kind: 'name', at, parts: [given[index]?.name ?? ''] };
      return { value, expression };
    });
    const returned = target.returns && frame.declare('returned', target.returns);
    invoke({ overload: { ...target, dispatcher: undefined }, actuals }, returned, environment, at);
    if (result && returned) frame.code(`${result.sql} := ${fit(returned, result.type, at).sql}`);
  };
  const caught = attempt(frame, () => {
    const arms = overridesOf(routine, catalog).map((override) => ({
      condition: isOf(self.sql, selfOf(routine), [{ type: selfOf(override) }]),
      body: frame.collect(() => call(override)),
    }));
    if (arms.length === 0) call(routine);
    else frame.add({ kind: 'if', arms, otherwise: frame.collect(() => call(routine)) });
  });
  frame.safely(`_error := ${caught}`);
}
