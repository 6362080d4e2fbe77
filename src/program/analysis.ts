import type ts from "#typescript";
import { remember } from "../support/memo.js";
import { checkerOf, type Checker } from "./checker.js";
import type { Effort, PackageReader, Purpose } from "./readings.js";
import type { Settings } from "./settings.js";

interface ServiceClass<Kind> {
  new (analysis: Analysis): Kind;
  /** One instance serves the analyses of a program for all purposes. */
  readonly isShared?: boolean;
}

export interface Setup {
  readonly reader?: ServiceClass<PackageReader & Service>;
  readonly purpose?: Purpose;
  /** The analysis for `changes` that this one was made from. */
  readonly first?: Analysis;
  /** For a program of a dependency's code, which mostly has no types: the work that is left for it. */
  readonly inPackage?: { readonly effort: Effort; steps: number };
}

/** Everything known of one program under one set of settings. It dies with the program. */
export class Analysis {
  readonly #services = new Map<unknown, Service>();
  readonly #others = new Map<Purpose, Analysis>();
  readonly purpose: Purpose;

  constructor(
    readonly program: ts.Program,
    readonly settings: Settings,
    readonly setup: Setup = {},
  ) {
    this.purpose = setup.purpose ?? "changes";
  }

  get checker(): Checker {
    return checkerOf(this.program);
  }

  /** @assumePure made once. The analysis that reads as much of the dependencies as a kind of question needs. */
  for(purpose: Purpose): Analysis {
    const { program, settings, setup } = this;
    if (!setup.reader || purpose === this.purpose) return this;
    if (setup.first) return setup.first.for(purpose);
    return remember(this.#others, purpose, () => new Analysis(program, settings, { ...setup, purpose, first: this }));
  }

  /** @assumePure made once. The one instance of a service. */
  get<Kind extends Service>(service: ServiceClass<Kind>): Kind {
    if (!this.#services.has(service)) {
      const { first } = this.setup;
      this.#services.set(service, first && service.isShared ? first.get(service) : new service(this));
    }
    return this.#services.get(service) as Kind;
  }
}

/** Caches facts about one program. `analysis.get` makes it when it is first asked for. */
export abstract class Service {
  constructor(protected readonly analysis: Analysis) {}
}
