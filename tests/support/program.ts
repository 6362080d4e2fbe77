// Programs built from strings. They stand in a folder inside the checkout, so that installed packages resolve.
import path from "node:path";
import ts from "typescript";

export const ROOT = path.resolve(import.meta.dirname, "../virtual");

const DEFAULT_OPTIONS = {
  strict: true,
  target: "es2023",
  lib: ["es2023", "dom"],
  module: "nodenext",
  types: ["node"],
  jsx: "react-jsx",
  allowJs: true,
  skipLibCheck: true,
  noEmit: true,
};

const parsedOnce = new Map();

/** One string stands for a project with the one file `main.ts`. */
export const asFiles = (source) => (typeof source === "string" ? { "main.ts": source } : source);

export function createProgram(source, compilerOptions = {}) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...DEFAULT_OPTIONS, ...compilerOptions }, ROOT);
  return buildProgram(source, options);
}

/** The next program of a project, as an editor makes it: with the same options, and the same trees for unchanged files. */
export function editProgram(earlier, source) {
  return buildProgram(source, earlier.getCompilerOptions(), earlier);
}

function buildProgram(source, options, earlier) {
  const texts = new Map(Object.entries(asFiles(source)).map(([name, text]) => [path.join(ROOT, name), text]));
  const disk = ts.createCompilerHost(options, true);
  const host = {
    ...disk,
    getCurrentDirectory: () => ROOT,
    fileExists: (name) => texts.has(name) || disk.fileExists(name),
    directoryExists: (name) => [...texts.keys()].some((file) => file.startsWith(name)) || disk.directoryExists(name),
    realpath: (name) => (texts.has(name) ? name : disk.realpath(name)),
    readFile: (name) => texts.get(name) ?? disk.readFile(name),
    getSourceFile(name, how) {
      if (texts.has(name) && earlier?.getSourceFile(name)?.text === texts.get(name)) return earlier.getSourceFile(name);
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), how, true);
      if (!parsedOnce.has(name)) parsedOnce.set(name, disk.getSourceFile(name, how));
      return parsedOnce.get(name);
    },
  };
  const roots = [...texts.keys()].filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !name.includes("/node_modules/"));
  return ts.createProgram(roots, options, host, earlier);
}

/** What `tsc` would print for the project's own files. */
export function compileErrors(source, compilerOptions = {}) {
  const program = createProgram(source, compilerOptions);
  return program
    .getRootFileNames()
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${path.relative(ROOT, file.fileName)}:${line} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
}
