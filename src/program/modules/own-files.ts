import type ts from "#typescript";
import { weakly } from "../../support/memo.js";

export function isLibraryFile(program: ts.Program, file: ts.SourceFile): boolean {
  return (
    file.isDeclarationFile && (file.fileName.includes("/node_modules/") || program.isSourceFileDefaultLibrary(file))
  );
}

/** The files whose code may use the project's types. */
export const ownFilesOf = weakly((program: ts.Program): readonly ts.SourceFile[] =>
  program.getSourceFiles().filter((file) => !isLibraryFile(program, file) && !file.fileName.endsWith(".json")),
);

/** typescript-eslint falls back to a program of one file, without imports or a standard library, when it parses again. */
export function isIsolated(program: ts.Program): boolean {
  return program.getCompilerOptions().noResolve === true;
}
