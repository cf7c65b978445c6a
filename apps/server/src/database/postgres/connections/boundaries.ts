/** The SQL that a source's own COMMIT and ROLLBACK become. Either leaves a transaction open for what follows. */
export interface Boundaries {
  readonly begin: string;
  readonly commit: string;
  readonly rollback: string;
}

export const REAL: Boundaries = { begin: 'begin', commit: 'commit; begin', rollback: 'rollback; begin' };

/** An autonomous transaction that has to run inside its caller's. */
export const IN_PLACE: Boundaries & { readonly end: string } = {
  begin: 'savepoint rowgate_autonomous',
  commit: 'release savepoint rowgate_autonomous; savepoint rowgate_autonomous',
  rollback: 'rollback to savepoint rowgate_autonomous',
  end: 'rollback to savepoint rowgate_autonomous; release savepoint rowgate_autonomous',
};

export const WORK_SAVEPOINT = 'savepoint rowgate_work';

/** For work that must stay in one transaction: COMMIT only moves the point that ROLLBACK returns to. */
export const DEFERRED: Boundaries = {
  begin: `begin; ${WORK_SAVEPOINT}`,
  commit: `release ${WORK_SAVEPOINT}; ${WORK_SAVEPOINT}`,
  rollback: `rollback to ${WORK_SAVEPOINT}`,
};

export const BEGIN_ISOLATED = `begin isolation level repeatable read; ${WORK_SAVEPOINT}`;

/** Takes over from `DEFERRED` where commits have to be real. Each is followed by a new snapshot. */
export const ISOLATED: Boundaries = { ...DEFERRED, begin: BEGIN_ISOLATED, commit: `commit; ${BEGIN_ISOLATED}` };
