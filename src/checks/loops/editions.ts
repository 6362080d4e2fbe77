// What a project's `lib` and `target` promise of the engines that run it. The compiler does not hold code to that where
// `@types/node` pulls in a newer `lib`, or in JavaScript that it does not check.
import ts from "#typescript";
import type { Chain, Rewrite } from "./rewrites.js";

const EDITIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ from: 2015, find: 2015, findIndex: 2015, includes: 2016, flat: 2019, flatMap: 2019 }),
);

export function runsUnder(rewrite: Rewrite, options: ts.CompilerOptions): boolean {
  const { downlevelIteration } = options as { downlevelIteration?: boolean };
  const library = libraryEdition(options);
  const canIterate = library >= 2015 && (targetEdition(options) >= 2015 || !!downlevelIteration);
  const runs = ({ isSpread, steps }: Chain): boolean =>
    (canIterate || !isSpread) &&
    steps.every(
      (step) =>
        library >= (EDITIONS.get(step.method) ?? 0) &&
        (!("value" in step) || step.value.kind !== "chain" || runs(step.value.chain)),
    );
  return rewrite.kind === "for-of" ? canIterate || !rewrite.needsIndex : runs(rewrite.chain);
}

function targetEdition({ target, module = 0 }: ts.CompilerOptions): number {
  if (target !== undefined) return 2015 + target - ts.ScriptTarget.ES2015;
  const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isForNode || parseInt(ts.version) >= 6 ? Infinity : 0;
}

function libraryEdition(options: ts.CompilerOptions): number {
  const editions = options.lib?.map((name) =>
    name.includes("esnext") ? Infinity : Number(/es(\d{4})/.exec(name)?.[1] ?? 0),
  );
  return editions ? Math.max(0, ...editions) : targetEdition(options);
}
