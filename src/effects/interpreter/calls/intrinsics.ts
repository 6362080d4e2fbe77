import type { Owner } from "../../../knowledge/library.js";
import { ANY, AWAITED, DRAFTED, ELEMENT, REJECTED } from "../../../program/syntax/keys.js";
import { nameText } from "../../../program/syntax/names.js";
import { argumentAt, type Call } from "../../model/call.js";
import { edgeAt } from "../../model/causes.js";
import {
  ALL_NEW,
  ARRAY,
  NOTHING,
  OF_WORLD,
  union,
  unionOf,
  UNKNOWN,
  type Traits,
  type Value,
} from "../../model/values.js";
import type { Run } from "../run.js";
import type { Calls } from "./calls.js";

const ITERATOR: Traits = { rest: "library", iterator: "stays-open" };

/** The functions that models are written in; `knowledge/library.ts` says what each means. */
export class Intrinsics {
  constructor(
    private readonly run: Run,
    private readonly calls: Calls,
  ) {}

  call(name: string, call: Call): Value {
    const { heap, recorder, store } = this.run;
    const { site } = call;
    const first = argumentAt(call, 0);
    switch (name) {
      case "io":
      case "log":
      case "time":
      case "random":
        recorder.fact(name, edgeAt(site));
        return [this.run.allocate(site, name, name === "io" ? OF_WORLD : ALL_NEW)];
      case "state":
        recorder.fact(call.args.length > 0 ? "writes-state" : "reads-state", edgeAt(site));
        return NOTHING;
      case "busy":
        recorder.assumption();
        return NOTHING;
      case "fresh":
        return [this.run.allocate(site, name, ALL_NEW)];
      case "draftOf": {
        const draft = this.run.allocate(site, name, ALL_NEW);
        store.add(draft, DRAFTED, first);
        return [draft];
      }
      case "unknown":
        return [this.run.allocate(site, name, UNKNOWN)];
      case "borrowed": {
        const [owner, lender] = (call.nodes ?? []).map(nameText);
        const rest = call.args.length > 2 ? "new" : "unknown";
        const loan = this.run.allocate(site, name, { rest, lender: { owner: owner as Owner, name: lender ?? "" } });
        return union(argumentAt(call, 2), [loan]);
      }
      case "array":
      case "iterator": {
        const container = this.run.allocate(site, name, name === "array" ? ARRAY : ITERATOR);
        store.add(container, ELEMENT, first);
        return [container];
      }
      case "deep":
        return heap.readBelow(first, [ANY]);
      case "each":
        return this.calls.protocols.elements(first, "drain", site);
      case "flat":
        return unionOf(first, (ref) => {
          const isArray = ref.kind === "fresh" && ref.traits.builtIn === "Array";
          return union(isArray ? NOTHING : [ref], heap.read([ref], ELEMENT));
        });
      case "later":
        this.calls.callValue(first, { ...call, args: call.args.slice(1), isLater: true });
        return NOTHING;
      case "fail":
        recorder.raise(recorder.fault(site), site);
        return NOTHING;
      case "mutate":
        recorder.mutate(first, ANY, edgeAt(site));
        return NOTHING;
      case "text":
        this.calls.protocols.use(first, "text", site);
        return NOTHING;
      case "resolve":
        heap.write(first, AWAITED, argumentAt(call, 1), true);
        return NOTHING;
      case "reject":
        heap.write(first, REJECTED, recorder.fault(site), true);
        return NOTHING;
      default:
        return this.calls.callUnknown(call);
    }
  }
}
