// All that can be reached from a value, with the way to each object.
import type ts from "#typescript";
import { COPIED, DRAFTED, FRAME_PREFIX, isInternal, LEAF, TOO_MANY } from "../../program/syntax/keys.js";
import { capturedKeys } from "../../program/syntax/variables.js";
import type { Input } from "../model/inputs.js";
import { isCertain, isHolder, present, type Fresh, type Holder, type Value } from "../model/values.js";
import { isNote } from "./heap.js";
import type { Store } from "./store.js";

/** An object may be met by very many ways. After this many it is entered once more, as if it lay anywhere. */
const MOST_WAYS = 3;

/** A step of a path. An input is one. */
export interface Step {
  readonly key: string;
  /** It takes any of these keys, once or more. */
  readonly keys?: readonly string[];
  readonly access?: ts.Node;
  /** It leads from a shallow copy to its original, with which the copy shares all members but these. */
  readonly hides?: readonly string[];
}

export const ANYWHERE: Step = { key: TOO_MANY, keys: [TOO_MANY] };

export interface Content {
  readonly holder: Holder;
  readonly path: readonly Step[];
}

interface Way extends Content {
  /** Where the holder is a frame: the variables that the closure before it uses. */
  readonly visible: readonly string[];
}

export interface Search {
  /** Whether the variables that closures and instances have captured count. */
  readonly entersClosures: boolean;
  /** Where the value is a frame: the variables that count. */
  readonly keys?: readonly string[];
  readonly stopsAt?: (object: Fresh) => boolean;
}

export function contentsOf(store: Store, value: Value, { entersClosures, keys = [], stopsAt }: Search): Content[] {
  const found = value.filter(isHolder).map((holder): Way => ({ holder, path: [], visible: keys }));
  const counts = new Map<Holder, number>();
  const ways: Way[] = [];
  for (const way of found) {
    const { holder, visible } = way;
    // Each closure sees other variables of a frame.
    const isFrame = holder.kind === "fresh" ? holder.traits.frameOf !== undefined : holder.depth < 0;
    const count = isFrame ? 0 : (counts.get(holder) ?? 0);
    counts.set(holder, count + 1);
    if (count > MOST_WAYS) continue;
    const path = count === MOST_WAYS ? [ANYWHERE] : way.path;
    ways.push({ holder, path, visible });
    if (holder.kind === "input" || stopsAt?.(holder)) continue;
    const { code, instanceOf, frameOf } = holder.traits;
    const closure = code ?? instanceOf;
    const slots = store.keysOf(holder).filter((key) => !isNote(key) && key !== DRAFTED);
    for (const key of frameOf ? ["this", ...visible] : slots) {
      if (key.startsWith(FRAME_PREFIX) && !entersClosures) continue;
      const hides =
        key === COPIED ? slots.filter((own) => !isInternal(own) && isCertain(store.get(holder, own))) : undefined;
      const onward = key === LEAF ? path : [...path, { key, hides }];
      for (const inner of present(store.get(holder, key)).filter(isHolder)) {
        found.push({
          holder: inner,
          path: onward,
          visible: closure ? capturedKeys(closure) : [],
        });
      }
    }
  }
  // A frame is a set of variables and no object, and some of them are not meant.
  return ways.flatMap(({ holder, path, visible }): Content[] => {
    if (holder.kind === "fresh") return holder.traits.frameOf ? [] : [{ holder, path }];
    if (holder.depth >= 0) return [{ holder, path }];
    return ["this", ...visible].map((key) => ({ holder: holder.child(key), path: [...path, { key }] }));
  });
}

/** What is in an object that a module-level initializer made is known from that. */
export function isShared({ traits }: Fresh): boolean {
  return traits.sharedBy !== undefined;
}

export function spell(path: readonly Step[]): string {
  return path.map(({ key, keys }) => keys?.join("|") ?? key).join();
}

/** The path that goes on from `start` by the steps. */
export function along(start: Input, steps: readonly Step[]): Input {
  return steps.reduce<Input>((path, { key, keys, access, hides }) => {
    const next = hides ? path : keys ? path.below(keys) : path.child(key);
    if (access && next.key === key) next.noteAccess(access);
    return next;
  }, start);
}
