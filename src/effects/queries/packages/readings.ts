// Reads a dependency's function in a program of its own, and keeps the outcome for as long as its files stay the same.
import type ts from "#typescript";
import { Analysis, Service } from "../../../program/analysis.js";
import { Memory, type AnswerKind } from "../../../program/edits/memory.js";
import { symbolAlong } from "../../../program/packages/export-paths.js";
import type { CalledFunction } from "../../../program/packages/functions.js";
import { locationsOf, type Location } from "../../../program/packages/locations.js";
import { PackagePrograms, stampAt, type Obstacle, type Stamps } from "../../../program/packages/programs.js";
import { Signature } from "../../../program/packages/signatures.js";
import type { Effort, PackageFunction, PackageReader, Reading } from "../../../program/readings.js";
import { Types } from "../../../program/resolve/types.js";
import { remember } from "../../../support/memo.js";
import { OUT_OF_STEPS } from "../../interpreter/run.js";
import { READING } from "../../model/limits.js";
import type { Chain } from "../chains.js";
import { Probe, type Outcome } from "./probe.js";

/** Programs are large, and the functions of one package are mostly asked about together. */
const MOST_PROGRAMS = 8;

const REASONS: Readonly<Record<Obstacle | "unclear", string>> = {
  absent: "code that cannot be found is called",
  broken: "code that cannot be parsed is called",
  large: "the limit on reading a dependency is reached",
  minified: "minified code is called",
  unclear: "code that cannot be followed is run",
};

interface Kept {
  readonly reading: Reading;
  readonly stamps: Stamps;
}

interface Opened {
  readonly program: ts.Program | Obstacle;
  readonly stamps: Stamps;
}

/** By the settings and the declaration's place, which other programs share, and then by how it is called. */
const keptByPlace = new Map<string, Map<string, Kept>>();

const isCurrent = ({ stamps }: Kept): boolean => [...stamps].every(([name, stamp]) => stampAt(name) === stamp);

/** A sibling's source may be edited with no change to the program, which holds only its declarations. */
const READINGS: AnswerKind<Map<string, Kept>> = { survives: (_, __, all) => [...all.values()].every(isCurrent) };

export class Readings extends Service implements PackageReader {
  static readonly isShared = true;
  readonly #programs = new PackagePrograms(this.analysis.program);
  readonly #opened = new Map<string, Opened>();

  /** @assumePure it only remembers what the disk says */
  read(fn: CalledFunction, effort: Effort): Reading {
    const { declaration, keys, isNew, given, staysOnTop } = fn;
    const { fileName } = declaration.getSourceFile();
    const all = this.analysis.get(Memory).remember(READINGS, declaration, () => {
      const place = JSON.stringify([
        this.analysis.settings,
        this.#programs.platform,
        fileName,
        declaration.pos,
        declaration.kind,
      ]);
      const current = new Map([...(keptByPlace.get(place) ?? [])].filter(([, kept]) => isCurrent(kept)));
      keptByPlace.set(place, current);
      return current;
    });
    return remember(all, JSON.stringify([keys, isNew, given, staysOnTop, effort]), () => {
      const stamps: Stamps = new Map([[fileName, stampAt(fileName)]]);
      return { reading: readingOf(this.follow(fn, effort, stamps)), stamps };
    }).reading;
  }

  /**
   * Tries each place until one has the function.
   * @mutates stamps
   */
  follow(fn: PackageFunction, effort: Effort, stamps: Stamps): Outcome | Obstacle {
    let obstacle: Obstacle = "absent";
    try {
      for (const location of locationsOf(this.analysis, fn)) {
        const { program, stamps: used } = this.#open(location, effort);
        for (const [name, stamp] of used) stamps.set(name, stamp);
        const outcome = typeof program === "string" ? undefined : this.#probe(program, location, fn, effort);
        if (outcome) return outcome;
        if (typeof program === "string") obstacle = program;
      }
      return obstacle;
    } catch (error) {
      // No code on npm may stop a lint, however odd it is.
      return error === OUT_OF_STEPS ? "large" : "broken";
    }
  }

  #open(location: Location, effort: Effort): Opened {
    const stamps: Stamps = new Map();
    const key = `${effort} ${location.script} ${location.fileName}`;
    const opened = this.#opened.get(key) ?? {
      program: this.#programs.at(
        location,
        { characters: READING[effort].characters, isWhole: effort === "glance" },
        stamps,
      ),
      stamps,
    };
    this.#opened.delete(key);
    this.#opened.set(key, opened);
    const held = [...this.#opened].filter(([, { program }]) => typeof program !== "string");
    if (held.length > MOST_PROGRAMS) this.#opened.delete(held[0][0]);
    return opened;
  }

  #probe(program: ts.Program, { fileName, path }: Location, fn: PackageFunction, effort: Effort): Outcome | undefined {
    const inner = new Analysis(program, this.analysis.settings, {
      inPackage: { effort, steps: READING[effort].steps },
    });
    const module = program.getSourceFile(fileName);
    const found = module && symbolAlong(inner.get(Types), module, [...path, ...fn.keys]);
    const signature = Signature.of(this.analysis, fn);
    return found && signature.overloads.length > 0
      ? new Probe(inner, module, fn).outcomeOf(found, signature)
      : undefined;
  }
}

function readingOf(outcome: Outcome | Obstacle): Reading {
  if (typeof outcome === "string") return { doubt: REASONS[outcome] };
  return {
    model: outcome.model,
    thrown: outcome.thrown,
    doubt: outcome.ways.has("unknown") ? REASONS.unclear : undefined,
  };
}

/** How a chain that ends at a dependency goes on inside it, for one effect, `unknown` or `throws`. */
export function stepsInPackage(analysis: Analysis, { into }: Chain, kind: string): ts.Node[] {
  const outcome = into && analysis.get(Readings).follow(into, "full", new Map());
  const way = typeof outcome === "object" ? outcome.ways.get(kind) : undefined;
  return [...(way?.steps() ?? [])].map(({ site }) => site);
}
