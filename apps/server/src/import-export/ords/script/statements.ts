import { findReferences } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';
import { Evaluator } from './evaluator.ts';
import type { Interpreter } from './interpreter.ts';
import { turnsOf } from './loops.ts';
import { rowsOf } from './queries.ts';
import { Scope } from './scope.ts';
import {
  type Expression,
  listOf,
  nodesIn,
  Raised,
  ScriptFault,
  toText,
  Undecided,
  Unknown,
  type Value,
} from './values.ts';

/** Leaves statements early. */
interface Jump {
  readonly to: 'exit' | 'continue' | 'return';
  readonly loop?: string | undefined;
  readonly value?: Value;
}

/** Calls that change nothing that an import could keep. */
const HARMLESS = /^(SYS\.)?(DBMS_(OUTPUT|SESSION|LOCK|LOB\.(CREATE|FREE)TEMPORARY)|WWV_FLOW|APEX_)/;

/** Runs statements in one scope. */
export class Statements {
  readonly #machine: Interpreter;
  readonly #scope: Scope;
  readonly #evaluator: Evaluator;

  constructor(machine: Interpreter, scope: Scope) {
    this.#machine = machine;
    this.#scope = scope;
    this.#evaluator = new Evaluator(machine, scope);
  }

  block({ declarations, body, handlers }: Plsql.Block): Jump | undefined {
    const inner = new Statements(this.#machine, this.#machine.declare(declarations, new Scope(this.#scope)));
    try {
      return inner.#all(body);
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      const handler = handlers.find(
        ({ exceptions }) => exceptions.length === 0 || exceptions.some(({ parts }) => parts.at(-1) === error.exception),
      );
      if (!handler) throw error;
      // What follows the error in the block never runs, on Oracle or here.
      const [next, ...later] = body.filter(({ at }) => at.line > (error.at?.line ?? 0));
      if (next && this.#machine.defines([next, later], inner.#scope)) {
        this.#machine.surroundings.note(`This and the rest of its block never run. ${error.message}`, next.at);
      }
      return inner.#all(handler.body);
    }
  }

  #all(statements: readonly Plsql.Statement[]): Jump | undefined {
    for (const statement of statements) {
      try {
        this.#machine.spend(1);
        const jump = this.#one(statement);
        if (jump) return jump;
      } catch (error) {
        if (error instanceof ScriptFault) error.at ??= statement.at;
        throw error;
      }
    }
    return undefined;
  }

  #one(statement: Plsql.Statement): Jump | undefined {
    const evaluator = this.#evaluator;
    switch (statement.kind) {
      case 'block':
        return this.block(statement);
      case 'if':
      case 'case':
        return this.#choose(statement);
      case 'loop':
        return this.#loop(statement);
      case 'exit':
      case 'continue': {
        const holds = statement.when ? evaluator.value(statement.when) : true;
        if (holds instanceof Unknown) throw new Undecided(holds);
        return holds ? { to: statement.kind, loop: statement.loop } : undefined;
      }
      case 'return':
        return { to: 'return', value: statement.value ? evaluator.value(statement.value) : null };
      case 'raise':
        throw new Raised(statement.exception?.parts.at(-1) ?? 'the one that it was handling');
      case 'goto':
        throw new ScriptFault('The importer does not follow GOTO. Write it with IF.');
      default:
        this.#simple(statement);
        return undefined;
    }
  }

  #simple(statement: Plsql.Statement): void {
    const { kind, at } = statement;
    if (kind === 'assign') this.#evaluator.assign(statement.target, this.#evaluator.value(statement.value));
    else if (kind === 'call') this.#call(statement.call);
    else if (kind === 'select') this.#selectInto(statement);
    else if (kind === 'execute') this.#execute(statement);
    else if (kind === 'fetch') this.#forget(statement, new Unknown('a cursor'));
    else if (kind === 'change' || kind === 'forall') {
      this.#machine.surroundings.note('A change of rows among the ORDS calls was left out.', at);
    }
  }

  #call(call: Expression): void {
    const [callee, args] = call.kind === 'call' ? [call.callee, call.args] : [call, []];
    const name = callee.kind === 'name' ? callee.parts.join('.') : '';
    const [target, more] = args.map(({ value }) => value);
    if (/^(SYS\.)?DBMS_LOB\.APPEND$/.test(name) && target && more) {
      const joined: Expression = { kind: 'binary', operator: '||', left: target, right: more, at: call.at };
      this.#evaluator.assign(target, this.#evaluator.value(joined));
      return;
    }
    const result = this.#evaluator.value(call);
    if (!(result instanceof Unknown) || HARMLESS.test(name)) return;
    this.#machine.surroundings.note(`The call of ${name} was left out.`, call.at);
    // Any of its arguments may be OUT.
    for (const { value } of args)
      if (value.kind === 'name' && this.#evaluator.value(value) === null) this.#evaluator.assign(value, result);
  }

  #selectInto(statement: Plsql.StatementOf<'select'>): void {
    const { targets = [], bulk } = statement.query.into ?? {};
    const rows = rowsOf(statement.query, this.#evaluator);
    if (rows instanceof Unknown) {
      this.#forget(statement, rows);
      return;
    }
    if (!bulk && rows.length === 0) throw new Raised('NO_DATA_FOUND', 'a query finds no row.');
    for (const [index, target] of targets.entries()) {
      const values = rows.map((row) => (row.size > targets.length ? row : ([...row.values()][index] ?? null)));
      this.#evaluator.assign(target, bulk ? listOf(values) : (values[0] ?? null));
    }
  }

  #execute(statement: Plsql.ExecuteImmediate): void {
    const text = this.#evaluator.value(statement.text);
    this.#forget(statement, new Unknown('dynamic SQL'));
    if (text instanceof Unknown) {
      if (this.#machine.defines(statement, this.#scope)) throw new Undecided(text);
      this.#machine.surroundings.note(`Dynamic SQL that depends on ${text.what} was left out.`, statement.at);
      return;
    }
    const block = this.#machine.surroundings.dynamic(toText(text), statement.at);
    if (!block) return;
    const names = [...new Set(findReferences(toText(text), 'oracle').map(({ name }) => `:${name.toUpperCase()}`))];
    const binds = new Scope();
    for (const [index, { value }] of statement.using.entries())
      binds.define(names[index] ?? '', this.#evaluator.value(value));
    this.#machine.run(block, binds);
  }

  #choose({ operand, branches, otherwise = [], at }: Plsql.Choice): Jump | undefined {
    for (const [index, { when, body }] of branches.entries()) {
      const holds = this.#evaluator.holds(operand, when);
      if (holds === true) return this.#all(body);
      if (!(holds instanceof Unknown)) continue;

      const open = [...branches.slice(index).map((branch) => branch.body), otherwise];
      const [defining, rival] = open.filter((code) => this.#machine.defines(code, this.#scope));
      if (rival) throw new Undecided(holds);
      if (!defining) {
        this.#forget(open, holds);
        const mayAnswer = [...nodesIn(open)].some((node) => node.kind === 'return' && node.value);
        return mayAnswer ? { to: 'return', value: holds } : undefined;
      }
      this.#machine.surroundings.note(
        `A condition depends on ${holds.what}; its branch with definitions was taken.`,
        at,
      );
      return this.#all(defining);
    }
    return this.#all(otherwise);
  }

  #loop(loop: Plsql.StatementOf<'loop'>): Jump | undefined {
    try {
      for (const scope of turnsOf(loop.iteration, this.#evaluator)) {
        const jump = new Statements(this.#machine, scope).#all(loop.body);
        if (jump && (jump.to === 'return' || (jump.loop && !loop.labels?.includes(jump.loop)))) return jump;
        if (jump?.to === 'exit') break;
      }
    } catch (error) {
      if (!(error instanceof Undecided) || this.#machine.defines(loop.body, this.#scope)) throw error;
      this.#forget(loop.body, error.cause);
      this.#machine.surroundings.note(`A loop that depends on ${error.cause.what} was left out.`, loop.at);
    }
    return undefined;
  }

  /** Code that cannot be followed leaves unknown whatever it might have set. */
  #forget(code: unknown, unknown: Unknown): void {
    for (const node of nodesIn(code)) {
      const into = node.kind === 'select' ? node.query?.into : 'into' in node ? node.into : undefined;
      for (const target of node.kind === 'assign' ? [node.target] : (into?.targets ?? [])) {
        this.#evaluator.assign(target.kind === 'call' ? target.callee : target, unknown);
      }
    }
  }
}
