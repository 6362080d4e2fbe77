// The sources that a declaration map or a script's source map names or holds.
import path from "node:path";
import { FileCache, statsOf } from "../modules/disk.js";

const LARGEST_MAP = 3_000_000;
const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;

interface SourceMap {
  readonly sourceRoot?: unknown;
  readonly sources?: unknown;
  readonly sourcesContent?: unknown;
}

/** By absolute file name, with the text where the map holds it. */
export type Sources = ReadonlyMap<string, string | undefined>;

const NONE: Sources = new Map();

const maps = new FileCache((text, fileName): Sources => {
  const { sourceRoot, sources, sourcesContent } = JSON.parse(text) as SourceMap;
  const root = path.resolve(path.dirname(fileName), typeof sourceRoot === "string" ? sourceRoot : "");
  const texts: unknown[] = Array.isArray(sourcesContent) ? sourcesContent : [];
  return new Map(
    (sources as string[]).map((source, at) => {
      const held = texts[at];
      return [path.resolve(root, source).replaceAll(path.sep, "/"), typeof held === "string" ? held : undefined];
    }),
  );
});

/** Empty unless the file was made from TypeScript. */
export function typeScriptBehind(builtFile: string): Sources {
  const mapFile = `${builtFile}.map`;
  const sources = (statsOf(mapFile)?.size ?? Infinity) <= LARGEST_MAP ? maps.read(mapFile) : undefined;
  return sources && [...sources.keys()].some((name) => TYPESCRIPT.test(name)) ? sources : NONE;
}

/** The text of a source that the maps hold: that of `script`, or of the script that is to `name` as it is to `source`. */
export function mappedText(script: string, source: string, name: string): string | undefined {
  const own = typeScriptBehind(script).get(name);
  if (own !== undefined || !TYPESCRIPT.test(name)) return own;
  const relative = path.relative(path.dirname(source), name).replace(TYPESCRIPT, path.extname(script));
  return typeScriptBehind(path.resolve(path.dirname(script), relative)).get(name);
}
