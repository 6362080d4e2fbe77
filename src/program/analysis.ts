import type ts from "#typescript";
import { checkerOf, type Checker } from "./checker.js";
import type { Settings } from "./settings.js";

/** Everything known of one program under one set of settings. It dies with the program. */
export class Analysis {
  readonly #services = new Map<unknown, Service>();

  constructor(
    readonly program: ts.Program,
    readonly settings: Settings,
  ) {}

  get checker(): Checker {
    return checkerOf(this.program);
  }

  /** @assumePure made once. The one instance of a service. */
  get<Kind extends Service>(service: new (analysis: Analysis) => Kind): Kind {
    if (!this.#services.has(service)) this.#services.set(service, new service(this));
    return this.#services.get(service) as Kind;
  }
}

/** Caches facts about one program. `analysis.get` makes it when it is first asked for. */
export abstract class Service {
  constructor(protected readonly analysis: Analysis) {}
}

const analyses = new WeakMap<ts.Program, Map<string, Analysis>>();

export function analysisOf(program: ts.Program, settings: Settings): Analysis {
  const bySettings = analyses.get(program) ?? new Map<string, Analysis>();
  analyses.set(program, bySettings);
  const key = JSON.stringify(settings);
  const analysis = bySettings.get(key) ?? new Analysis(program, settings);
  bySettings.set(key, analysis);
  return analysis;
}
