import ts from "#typescript";
import { PATH_PARAMETER } from "../../knowledge/results/clients.js";
import { RESULT_FAMILIES } from "../../knowledge/results/families.js";
import { remember } from "../../support/memo.js";
import { Service } from "../analysis.js";
import { PackageIo } from "../modules/package-io.js";
import { isAccess, isFunctionLiteral, unwrap, withWrappers } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import { Callees, codeOf } from "./callees.js";
import { Declarations } from "./declarations.js";
import { packageOf } from "./provenance.js";
import { declarationsOf, Types } from "./types.js";

type CallNode = ts.CallExpression | ts.TaggedTemplateExpression;

const PROMISE_METHOD = /^(then|catch|finally)$/;

/** Finds the calls that give a promise, or a query to await, from a package that does I/O. These may reject. */
export class ClientCalls extends Service {
  readonly #types = this.analysis.get(Types);
  readonly #clients = new Map<ts.Node, string | undefined>();

  /** The name of the package. A chain of calls that builds a query counts at its last. */
  clientAt(site: ts.Node): string | undefined {
    if (!ts.isCallExpression(site) && !ts.isTaggedTemplateExpression(site)) return undefined;
    return endsChain(site) ? remember(this.#clients, site, () => this.#find(site)) : undefined;
  }

  #find(call: CallNode): string | undefined {
    const types = this.#types;
    const callee = calleeOf(call);
    const named = this.analysis.get(Declarations).ofExpression(callee);
    if (named && (codeOf(named) || (ts.isFunctionLike(named) && !this.#packageOf(named)))) return undefined;
    const signatures = types
      .callSignatures(types.of(callee))
      .filter(({ declaration }) => declaration && this.#packageOf(declaration));
    const declarations = signatures.flatMap(({ declaration }) => declaration ?? []);
    if (signatures.length === 0) return undefined;
    const takesPath = signatures.some(({ parameters }) => parameters.some(({ name }) => PATH_PARAMETER.test(name)));
    // An SDK often declares its methods in a package of types, or inherits them from one that is handed a transport.
    const client = [...this.#receiversOf(callee), ...declarations].find((node) => this.#doesIo(node, takesPath));
    // The type of the call is asked last, since the checker must then choose an overload and infer its arguments.
    if (!client || !this.#hasOwnPromise(call, signatures) || this.#resolvesToFailure(call)) return undefined;
    return [named, ...declarations].some((node) => this.#isVouchedFor(node)) ? undefined : this.#packageOf(client);
  }

  /** Not so `span(name, f)`, which gives whatever `f` does. */
  #hasOwnPromise(call: CallNode, signatures: readonly ts.Signature[]): boolean {
    if (!this.#isThenable(this.#types.of(call))) return false;
    const takesCallback = ts.isCallExpression(call) && call.arguments.some(isFunctionLiteral);
    return !takesCallback || signatures.some((signature) => this.#isThenable(this.#returnedBy(signature)));
  }

  /** A server's reply may have a `then` that only says when it has been sent, and gives nothing. */
  #isThenable(type: ts.Type | undefined): boolean {
    const types = this.#types;
    const then = types.property(type, "then");
    const signatures = types.callSignatures(then && types.ofSymbol(then));
    return signatures.some((signature) => types.property(this.#returnedBy(signature), "then"));
  }

  #returnedBy(signature: ts.Signature): ts.Type | undefined {
    return this.#types.ask((checker) => checker.getReturnTypeOfSignature(signature));
  }

  /** A package that gives a Result or `{ data, error }` has its own way to fail. */
  #resolvesToFailure(call: CallNode): boolean {
    const types = this.#types;
    const type = types.of(call);
    const isResult = (node: ts.Node): boolean => Object.hasOwn(RESULT_FAMILIES, this.#packageOf(node) ?? "");
    return types
      .alternatives(type && types.ask((checker) => checker.getAwaitedType(type)))
      .some((outcome) => declarationsOf(outcome).some(isResult) || this.#holdsError(outcome));
  }

  /** A row's `error` column does not count, nor do the `errors` that a document keeps from its validation. */
  #holdsError(outcome: ts.Type): boolean {
    const types = this.#types;
    const [error, errors, data] = ["error", "errors", "data"]
      .map((key) => types.property(outcome, key))
      .map((member) => (member?.declarations?.some((node) => this.#packageOf(node)) ? member : undefined));
    const failure = error ?? (data && errors);
    return types.alternatives(failure && types.ofSymbol(failure)).some((held) => !types.isPrimitive(held));
  }

  #isVouchedFor(declaration: ts.Node | undefined): boolean {
    if (!declaration) return false;
    const { pure, assumePure } = tagsOf(declaration);
    const { targets = [] } = this.analysis.get(Callees).ofDeclaration(declaration);
    return pure || assumePure || targets.some(({ isTrusted }) => isTrusted);
  }

  /** The declarations of the objects that a chain of members and calls passes through, from its start. */
  #receiversOf(callee: ts.Expression): ts.Node[] {
    const types = this.#types;
    const found: ts.Node[] = [];
    for (let link = callee; isAccess(link) || ts.isCallExpression(link); link = unwrap(link.expression)) {
      const receivers = isAccess(link) ? types.alternatives(types.of(link.expression)) : [];
      found.unshift(...receivers.flatMap((type) => types.declarationsOfAncestry(type)));
    }
    return found.filter((node) => !ts.isSourceFile(node));
  }

  #doesIo(declaration: ts.Node, countsDisk: boolean): boolean {
    const { fileName } = declaration.getSourceFile();
    return this.#packageOf(declaration) !== undefined && this.analysis.get(PackageIo).isBehind(fileName, countsDisk);
  }

  /** The platforms are left to their tables. */
  #packageOf(declaration: ts.Node): string | undefined {
    const name = packageOf(this.analysis.program, declaration.getSourceFile());
    return name === "node" || name?.startsWith("lib.") ? undefined : name;
  }
}

function calleeOf(call: CallNode): ts.Expression {
  return unwrap(ts.isCallExpression(call) ? call.expression : call.tag);
}

/** What follows it, if anything, is a method of any promise, and it is none itself. */
function endsChain(call: CallNode): boolean {
  const [callee, { parent }] = [calleeOf(call), withWrappers(call)];
  if (ts.isPropertyAccessExpression(callee) && PROMISE_METHOD.test(callee.name.text)) return false;
  return ts.isPropertyAccessExpression(parent)
    ? PROMISE_METHOD.test(parent.name.text)
    : !ts.isExpressionStatement(parent);
}
