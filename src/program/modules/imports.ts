import type ts from "#typescript";
import type { Analysis } from "../analysis.js";
import { declaresForOthers, reachOf } from "../edits/surface.js";

/**
 * Keeps what `build` gives past the edits that leave every import leading where it did. It must name files, not hold
 * them, since an edited file gets a new tree.
 */
export function whileImportsHold<Answer>(build: (analysis: Analysis) => Answer): (analysis: Analysis) => Answer {
  const latest = new WeakMap<object, { readonly files: readonly ts.SourceFile[]; readonly answer: Answer }>();
  return (analysis) => {
    const resolutions = resolutionsOf(analysis.program);
    const files = analysis.program.getSourceFiles();
    const earlier = latest.get(resolutions);
    const answer = earlier && importAlike(earlier.files, files) ? earlier.answer : build(analysis);
    latest.set(resolutions, { files, answer });
    return answer;
  };
}

/** The compiler hands this internal table on where no import resolves anew. Without one, nothing is kept. */
function resolutionsOf(program: ts.Program): object {
  return (program as { readonly resolvedModules?: object }).resolvedModules ?? program;
}

function importAlike(before: readonly ts.SourceFile[], now: readonly ts.SourceFile[]): boolean {
  const isAlike = (old: ts.SourceFile, file: ts.SourceFile): boolean =>
    old.fileName === file.fileName && reachOf(old) === reachOf(file) && ![old, file].some(declaresForOthers);
  return before.length === now.length && now.every((file, at) => file === before[at] || isAlike(before[at], file));
}
