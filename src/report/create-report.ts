import { functionsIn } from "./functions.js";
import type { Report } from "./model.js";
import type { Options } from "./options.js";
import type { Progress } from "./progress.js";
import { ReportBuilder } from "./report-builder.js";
import { SourceBatches } from "./sources.js";
import { findTarget } from "./targets.js";

/**
 * With `explain`, a report on that one function.
 * @mutates progress
 */
export async function createReport(options: Options, cwd: string, progress: Progress): Promise<Report> {
  const batches = new SourceBatches(options, cwd, progress);
  const builder = new ReportBuilder(cwd, progress, options.explain !== undefined);
  if (options.explain !== undefined) {
    const { batch, unit } = await findTarget(options.explain, batches, cwd);
    builder.add(batch.analysis, [unit]);
    return builder.finish({ files: 1, ignoredFiles: 0 });
  }
  for await (const { analysis, files } of batches) {
    builder.add(
      analysis,
      files.flatMap((file) => functionsIn(analysis, file)),
    );
  }
  return builder.finish(batches);
}
