// Literal arguments, for which a callee gets a summary of its own: `handler("peek")` gives one entry of its table.
import ts from "#typescript";
import { Constants } from "../../program/resolve/constants.js";
import { comparisonIn } from "../../program/syntax/conditions.js";
import { unwrap } from "../../program/syntax/nodes.js";
import { parametersOf, type Unit } from "../../program/syntax/units.js";
import { isReassigned, variableOf } from "../../program/syntax/variables.js";
import type { Call } from "../model/call.js";
import type { CalleeSummary, Dependence, Literal } from "../model/summary.js";
import type { Run } from "./run.js";

const { SyntaxKind } = ts;

export class KnownArguments {
  constructor(private readonly run: Run) {}

  /** The summary that fits the literals of a call best. */
  summaryFor(unit: Unit, { nodes }: Call): CalleeSummary {
    const general = this.run.summaryOf(unit);
    // Within a cycle it is not yet known which parameters matter.
    if (!general.dependences || !general.isFinal || !nodes) return general;
    const sharesData = general.effects.mutations.size > 0 || general.result.some(({ kind }) => kind === "input");
    const literals = new Map<number, Literal>();
    for (const [index, dependence] of general.dependences) {
      if (dependence !== "key" && !sharesData && !this.run.analysis.setup.inPackage) continue;
      const given = nodes[index] ?? parametersOf(unit)[index].initializer;
      const literal = given ? this.valueOf(given, dependence) : null;
      if (literal !== undefined) literals.set(index, literal);
    }
    return literals.size > 0 ? this.run.summaryOf(unit, literals) : general;
  }

  /** Where the expression is a parameter of unknown value, callers are told that a literal there would help. */
  valueOf(expression: ts.Expression, dependence: Dependence): Literal | undefined {
    const { analysis, summary } = this.run;
    const node = unwrap(expression);
    const index = this.#indexOf(node);
    if (index >= 0 && summary.literals) return summary.literals.get(index);
    if (index >= 0) {
      const dependences = (summary.dependences ??= new Map());
      if (dependences.get(index) !== "key" && (dependence !== "truth" || !dependences.has(index)))
        dependences.set(index, dependence);
      return undefined;
    }
    const value = analysis.get(Constants).valueOf(node);
    // One summary serves every truthy literal, and one every falsy one.
    return dependence === "truth" && value !== undefined ? Boolean(value) : value;
  }

  isParameter(node: ts.Expression): boolean {
    return this.#indexOf(node) >= 0;
  }

  /** The outcome of a condition that the arguments settle. */
  outcomeOf(condition: ts.Expression): boolean | undefined {
    const test = unwrap(condition);
    if (this.isParameter(test)) {
      const value = this.valueOf(test, "truth");
      return value === undefined ? undefined : Boolean(value);
    }
    if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken) {
      const outcome = this.outcomeOf(test.operand);
      return outcome === undefined ? undefined : !outcome;
    }
    const comparison = comparisonIn(test);
    if (comparison) {
      const isEqual = this.equals(comparison.left, comparison.right);
      return isEqual === undefined ? undefined : isEqual === comparison.isEqual;
    }
    const operator = ts.isBinaryExpression(test) && test.operatorToken.kind;
    if (operator !== SyntaxKind.AmpersandAmpersandToken && operator !== SyntaxKind.BarBarToken) return undefined;
    const { left, right } = test as ts.BinaryExpression;
    const [decisive, outcomes] = [operator === SyntaxKind.BarBarToken, [this.outcomeOf(left), this.outcomeOf(right)]];
    return outcomes.includes(decisive) ? decisive : outcomes.includes(undefined) ? undefined : !decisive;
  }

  /** Whether a parameter equals a constant. Values of different types are left open, since `==` converts them. */
  equals(subject: ts.Expression, constant: ts.Expression): boolean | undefined {
    const expected = this.isParameter(subject) ? this.run.analysis.get(Constants).valueOf(constant) : undefined;
    if (typeof expected !== "string" && typeof expected !== "boolean") return undefined;
    const given = this.valueOf(subject, "value");
    return given === null || typeof given === typeof expected ? given === expected : undefined;
  }

  #indexOf(node: ts.Expression): number {
    const { summary, unit } = this.run;
    const variable = summary.isModel ? undefined : variableOf(node);
    const declaration = variable?.owner === unit ? variable.declaration : undefined;
    if (!variable || !declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return -1;
    return isReassigned(variable) ? -1 : parametersOf(unit).indexOf(declaration);
  }
}
