import fs from "node:fs";
import path from "node:path";
import ts from "#typescript";
import { relativeTo } from "../support/paths.js";
import { UsageError } from "./usage-error.js";

export interface Project extends ts.ParsedCommandLine {
  readonly configFile: string;
}

/** "The `files` list is empty" and "No inputs were found": no fault in one project among several. */
const NO_INPUTS = new Set([18002, 18003]);

/** The tsconfig that was asked for, or else the nearest to each of `starts`, and all that these refer to. */
export function findProjects(asked: string | undefined, starts: readonly string[], cwd: string): Project[] {
  const configFiles = new Set(
    asked === undefined ? starts.map((start) => nearestConfig(start, cwd)) : [configAt(path.resolve(cwd, asked))],
  );
  const projects: Project[] = [];
  for (const configFile of configFiles) {
    const project = readProject(configFile, cwd);
    projects.push(project);
    for (const reference of project.projectReferences ?? []) configFiles.add(configAt(path.resolve(reference.path)));
  }
  return projects;
}

function nearestConfig(start: string, cwd: string): string {
  const found = ts.findConfigFile(start.replaceAll(path.sep, "/"), ts.sys.fileExists);
  if (found !== undefined) return path.resolve(found);
  const where = start === cwd ? "this folder" : relativeTo(cwd, start);
  throw new UsageError(`no tsconfig.json in or above ${where}; name one with --project`);
}

function configAt(place: string): string {
  return ts.sys.directoryExists(place) ? path.join(place, "tsconfig.json") : place;
}

function readProject(configFile: string, cwd: string): Project {
  const name = relativeTo(cwd, configFile);
  if (!fs.existsSync(configFile)) throw new UsageError(`${name} does not exist`);
  const refuse = ({ file, start, messageText }: ts.Diagnostic): never => {
    const place =
      file && start !== undefined
        ? `${relativeTo(cwd, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
        : name;
    throw new UsageError(`${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  };
  const host = { ...ts.sys, getCurrentDirectory: () => cwd, onUnRecoverableConfigFileDiagnostic: refuse };
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile, undefined, host);
  if (!parsed) throw new UsageError(`${name} cannot be read`);
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.has(code));
  return fault ? refuse(fault) : { ...parsed, configFile };
}

/** As in an editor and under `projectService`, a referenced project is read from its sources, built or not. */
export function programOf({ configFile, fileNames, options, projectReferences }: Project): ts.Program {
  const ignore = (): void => undefined;
  const system = { ...ts.sys, getCurrentDirectory: () => path.dirname(configFile) };
  // Only the host for watching has the switch for sources.
  const watch = ts.createWatchProgram({
    ...ts.createWatchCompilerHost(
      fileNames,
      options,
      system,
      ts.createAbstractBuilder,
      ignore,
      ignore,
      projectReferences,
    ),
    useSourceOfProjectReferenceRedirect: () => true,
    afterProgramCreate: ignore,
    trace: ignore,
    watchFile: () => ({ close: ignore }),
    watchDirectory: () => ({ close: ignore }),
  });
  const program = watch.getProgram().getProgram();
  watch.close();
  // Binding gives each node its parent.
  program.getTypeChecker();
  return program;
}
