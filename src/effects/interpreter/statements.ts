import ts from "#typescript";
import { isPrimitiveAnnotation } from "../../program/syntax/annotations.js";
import { ANY } from "../../program/syntax/keys.js";
import { keysLocalTo } from "../../program/syntax/variables.js";
import type { State } from "../heap/state.js";
import { callAt } from "../model/call.js";
import { LIMIT_NAMES, LIMITS } from "../model/limits.js";
import { ALL_NEW, isHolder, NOTHING, union, type Value } from "../model/values.js";
import type { Calls } from "./calls/calls.js";
import { Expressions } from "./expressions.js";
import type { Run } from "./run.js";

const { SyntaxKind } = ts;

/** A statement that jumps may leave or go back to, with the states in which they arrive. */
interface JumpTarget {
  readonly node: ts.Node;
  broken?: State;
  continued?: State;
}

/** A `finally` block that jumps must pass through. */
interface Finalizer {
  readonly jumps: (() => void)[];
  state?: State;
}

/** Control flow. */
export class Statements {
  readonly expressions: Expressions;
  isReachable = true;
  readonly #around: (JumpTarget | Finalizer)[] = [];
  /** What is known at the head of each loop inside the outermost one, which alone is repeated. */
  readonly #heads = new Map<ts.Node, State>();
  #loopDepth = 0;
  #hasGrown = false;
  /** The objects that `throw` statements have thrown so far. */
  #thrownObjects = NOTHING;

  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {
    this.expressions = new Expressions(run, calls, this);
  }

  executeAll(statements: readonly ts.Statement[]): void {
    for (const statement of statements) {
      if (this.isReachable) this.execute(statement);
      if (this.isReachable) this.expressions.narrowing.afterLoop(statement);
    }
  }

  execute(node: ts.Node): void {
    switch (node.kind) {
      case SyntaxKind.Block:
      case SyntaxKind.ModuleBlock:
        return this.executeAll((node as ts.Block).statements);
      case SyntaxKind.ExpressionStatement:
        return void this.expressions.evaluate((node as ts.ExpressionStatement).expression);
      case SyntaxKind.VariableStatement:
        return this.#declare((node as ts.VariableStatement).declarationList);
      case SyntaxKind.IfStatement:
        return this.#if(node as ts.IfStatement);
      case SyntaxKind.ReturnStatement:
        return this.#return(node as ts.ReturnStatement);
      case SyntaxKind.ThrowStatement:
        return this.#throw(node as ts.ThrowStatement);
      case SyntaxKind.ForStatement:
      case SyntaxKind.WhileStatement:
      case SyntaxKind.DoStatement:
        return this.#conditionalLoop(node as ts.ForStatement);
      case SyntaxKind.ForOfStatement:
      case SyntaxKind.ForInStatement:
        return this.#eachLoop(node as ts.ForOfStatement);
      case SyntaxKind.BreakStatement:
      case SyntaxKind.ContinueStatement:
        return this.#jump(node as ts.BreakOrContinueStatement);
      case SyntaxKind.SwitchStatement:
        return this.#switch(node as ts.SwitchStatement);
      case SyntaxKind.TryStatement:
        return this.#try(node as ts.TryStatement);
      case SyntaxKind.LabeledStatement:
        return this.#merge(this.#within(node, () => this.execute((node as ts.LabeledStatement).statement)).broken);
      default:
        return this.#other(node);
    }
  }

  #other(node: ts.Node): void {
    if (ts.isClassDeclaration(node)) this.expressions.literals.class(node);
    else if (ts.isExportAssignment(node)) this.expressions.evaluate(node.expression);
    else if (ts.isModuleDeclaration(node) && node.body) this.execute(node.body);
    else if (ts.isWithStatement(node)) this.calls.callUnknown(callAt(node, NOTHING, []));
  }

  #declare(list: ts.VariableDeclarationList): void {
    for (const declaration of list.declarations) {
      const { name, type, initializer } = declaration;
      if (!initializer && !(list.flags & ts.NodeFlags.BlockScoped)) continue;
      const value = initializer ? this.expressions.evaluate(initializer) : NOTHING;
      this.expressions.patterns.declare(name, isPrimitiveAnnotation(type) ? NOTHING : value, initializer);
      if (list.flags & ts.NodeFlags.Using) this.calls.protocols.dispose(value, declaration);
    }
  }

  #if({ expression, thenStatement, elseStatement }: ts.IfStatement): void {
    const otherwise = this.expressions.branch(expression);
    const outcome = this.calls.knownArguments.outcomeOf(expression);
    if (outcome !== false) this.execute(thenStatement);
    if (outcome === true) return;
    const afterThen = outcome === false ? undefined : this.#here();
    this.#resume(otherwise);
    if (elseStatement) this.execute(elseStatement);
    this.#merge(afterThen);
  }

  #switch(node: ts.SwitchStatement): void {
    const { store } = this.run;
    const { clauses } = node.caseBlock;
    this.expressions.evaluate(node.expression);
    for (const clause of clauses)
      if (ts.isCaseClause(clause)) store.maybe(() => this.expressions.evaluate(clause.expression));
    const entry = store.state;
    const matches = clauses.map((clause) =>
      ts.isCaseClause(clause) ? this.calls.knownArguments.equals(node.expression, clause.expression) : undefined,
    );
    const isMatched = matches.includes(true);
    const { broken } = this.#within(node, () => {
      this.isReachable = false;
      for (const [index, clause] of clauses.entries()) {
        if (ts.isCaseClause(clause) ? matches[index] !== false : !isMatched) this.#merge(entry);
        this.executeAll(clause.statements);
      }
    });
    this.#merge(broken);
    if (!isMatched && !clauses.some(ts.isDefaultClause)) this.#merge(entry);
  }

  #conditionalLoop(node: ts.ForStatement | ts.WhileStatement | ts.DoStatement): void {
    const { expressions } = this;
    const isFor = ts.isForStatement(node);
    const condition = isFor ? node.condition : node.expression;
    if (isFor && node.initializer) {
      if (ts.isVariableDeclarationList(node.initializer)) this.#declare(node.initializer);
      else expressions.evaluate(node.initializer);
    }
    const isEndless = !condition || (condition.kind === SyntaxKind.TrueKeyword && !this.run.summary.isModel);
    let ended: State | undefined;
    const test = (): void => {
      ended = isEndless || !this.isReachable ? undefined : expressions.branch(condition);
    };
    const broken = this.#loop(node, (runBody) => {
      if (!ts.isDoStatement(node)) test();
      runBody();
      if (ts.isDoStatement(node)) test();
      if (isFor && node.incrementor && this.isReachable) expressions.evaluate(node.incrementor);
    });
    this.#resume(ended);
    this.#merge(broken);
  }

  #eachLoop(node: ts.ForOfStatement | ts.ForInStatement): void {
    const { recorder, store } = this.run;
    const { protocols } = this.calls;
    const { expression, initializer } = node;
    const collection = this.expressions.evaluate(expression);
    const isOf = ts.isForOfStatement(node);
    if (isOf) protocols.begin(collection, expression, expression);
    else recorder.readState(collection, ANY, expression);
    let ended: State | undefined;
    const broken = this.#loop(node, (runBody) => {
      // Read in each round, since the body may add to the collection.
      const elements = isOf ? protocols.next(collection, expression, expression) : NOTHING;
      const item = isOf && node.awaitModifier ? protocols.await(elements, expression) : elements;
      ended = store.state;
      if (!ts.isVariableDeclarationList(initializer))
        this.expressions.patterns.assign(initializer, initializer, () => item);
      else if (initializer.declarations.length > 0)
        this.expressions.patterns.declare(initializer.declarations[0].name, item);
      runBody();
    });
    this.#resume(broken);
    if (isOf && broken) protocols.finish(collection, "close", expression);
    const closed = this.#here();
    this.#resume(ended);
    // A loop that may break off leaves an iterator that stays open for the next one to go on with.
    if (isOf) protocols.finish(collection, broken ? "close" : "drain", expression, expression);
    this.#merge(closed);
  }

  /** Gives the state in which `break` leaves the loop. */
  #loop(node: ts.IterationStatement, round: (runBody: () => void) => void): State | undefined {
    const { names, recorder, store } = this.run;
    const entry = store.state;
    const isOutermost = this.#loopDepth++ === 0;
    let target: JumpTarget;
    let passes = 0;
    do {
      if (isOutermost) this.#hasGrown = false;
      const head = store.join(this.#heads.get(node) ?? entry, entry);
      this.#resume(head);
      target = this.#within(node, (jumps) => {
        round(() => {
          this.execute(node.statement);
          this.#merge(jumps.continued);
        });
      });
      if (this.isReachable) store.retireSince(head);
      const next = this.isReachable ? store.join(head, store.state) : head;
      this.#hasGrown ||= store.hasGrown(head, next, names.frame, keysLocalTo(node));
      this.#heads.set(node, next);
    } while (isOutermost && this.#hasGrown && ++passes < LIMITS.loopPasses);
    if (passes === LIMITS.loopPasses) recorder.limit(node, LIMIT_NAMES.loopPasses);
    if (--this.#loopDepth === 0) this.#heads.clear();
    return target.broken;
  }

  #within(node: ts.Node, action: (target: JumpTarget) => void): JumpTarget {
    const target = { node };
    this.#around.push(target);
    action(target);
    this.#around.pop();
    return target;
  }

  #jump(node: ts.BreakOrContinueStatement): void {
    const isBreak = ts.isBreakStatement(node);
    const target = this.#around.findLast((other) => "node" in other && isTargetOf(node, other.node));
    this.#leave(target, () => {
      if (!target || !("node" in target)) return;
      if (isBreak) target.broken = this.run.store.joinedWith(target.broken);
      else target.continued = this.run.store.joinedWith(target.continued);
    });
  }

  #return(node: ts.ReturnStatement): void {
    const value = node.expression ? this.expressions.evaluate(node.expression) : NOTHING;
    this.#leave(undefined, () => this.run.exits.exit(value, node.expression ?? node));
  }

  /** Arrives at once, or after each `finally` on the way out to `target`. */
  #leave(target: JumpTarget | Finalizer | undefined, arrive: () => void): void {
    const finalizer = this.#around
      .slice(target ? this.#around.indexOf(target) : 0)
      .findLast((other) => "jumps" in other);
    if (finalizer) {
      finalizer.state = this.run.store.joinedWith(finalizer.state);
      finalizer.jumps.push(() => this.#leave(target, arrive));
    } else {
      arrive();
    }
    this.isReachable = false;
  }

  #throw(node: ts.ThrowStatement): void {
    const { exits, recorder, summary } = this.run;
    const value = this.expressions.evaluate(node.expression);
    recorder.raise(summary.isModel ? value : recorder.fault(node), node);
    this.#thrownObjects = union(this.#thrownObjects, value.filter(isHolder));
    exits.exitByThrow();
    this.isReachable = false;
  }

  #try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
    const guarded = (): void => (catchClause ? this.#tryCatch(tryBlock, catchClause) : this.execute(tryBlock));
    if (!finallyBlock) return guarded();
    const finalizer: Finalizer = { jumps: [] };
    this.#around.push(finalizer);
    const swallows = finallyBlock.statements.some(ts.isReturnStatement);
    const interrupted = this.run.store.anywhereIn(swallows ? () => void this.run.recorder.catching(guarded) : guarded);
    this.#around.pop();
    const completed = this.#here();
    this.#resume(interrupted);
    this.execute(finallyBlock);
    if (finalizer.state) {
      this.#resume(finalizer.state);
      this.execute(finallyBlock);
      const after = this.#here();
      for (const jump of after ? finalizer.jumps : []) {
        this.#resume(after);
        jump();
      }
    }
    this.#resume(completed);
    if (completed) this.execute(finallyBlock);
  }

  #tryCatch(block: ts.Block, clause: ts.CatchClause): void {
    const { recorder, store, summary } = this.run;
    let faults: Value = NOTHING;
    const interrupted = store.anywhereIn(() => {
      faults = recorder.catching(() => this.execute(block));
    });
    const completed = this.#here();
    this.#resume(interrupted);
    if (clause.variableDeclaration) {
      // Only a model throws on just what it caught; in source code each `throw` is a fault of its own.
      const caught = union(summary.isModel ? faults : this.#thrownObjects, [
        this.run.allocate(clause, "error", ALL_NEW),
      ]);
      this.expressions.patterns.declare(clause.variableDeclaration.name, caught);
    }
    this.execute(clause.block);
    this.#merge(completed);
  }

  #here(): State | undefined {
    return this.isReachable ? this.run.store.state : undefined;
  }

  #resume(state: State | undefined): void {
    this.isReachable = state !== undefined;
    if (state) this.run.store.state = state;
  }

  #merge(other: State | undefined): void {
    const { store } = this.run;
    if (other) this.#resume(this.isReachable ? store.join(other, store.state) : other);
  }
}

function isTargetOf(jump: ts.BreakOrContinueStatement, node: ts.Node): boolean {
  const isBreak = ts.isBreakStatement(jump);
  if (!jump.label) return ts.isIterationStatement(node, false) || (isBreak && ts.isSwitchStatement(node));
  if (isBreak) return ts.isLabeledStatement(node) && node.label.text === jump.label.text;
  for (let outer = node.parent; ts.isLabeledStatement(outer); outer = outer.parent) {
    if (outer.label.text === jump.label.text) return ts.isIterationStatement(node, false);
  }
  return false;
}
