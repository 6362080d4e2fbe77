// An observable runs nothing until it is subscribed to, and what it runs then is not followed.
import { flow, pipeMethod } from "../composition.js";
import { mayBeNamed } from "../conditions.js";
import { SUBJECT } from "../lenders.js";
import { IO, type Library, PURE } from "../library.js";
import { IDENTITY, lentBy, MUTATES_THIS, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

export const RXJS: Library = {
  packages: ["rxjs"],
  functions: {
    "dist/types/internal/operators/": { "*": `() => ${OPAQUE}` },
    "dist/types/internal/observable/": { "*": OPAQUE },
    Observable: {
      ...pipeMethod("pipe"),
      "pipe/0": OPAQUE,
      new: PURE,
      subscribe: IO,
      "forEach toPromise": IO_THAT_REJECTS,
    },
    ConnectableObservable: { connect: IO },
    "Subject BehaviorSubject ReplaySubject AsyncSubject Subscriber Observer": { "next error complete": IO },
    "Subject ReplaySubject AsyncSubject Subscription": { new: PURE },
    Subject: { asObservable: OPAQUE },
    BehaviorSubject: {
      new: "(value) => ({ value })",
      getValue: `function () { return ${lentBy(SUBJECT, "this.value")}; }`,
    },
    Subscription: { "add remove": MUTATES_THIS },
    "Subscription Subject Subscriber Unsubscribable SubscriptionLike": { unsubscribe: IO },
    "*": {
      ...flow("pipe"),
      "firstValueFrom lastValueFrom": {
        model: "async () => { io(); fail(); return unknown(); }",
        cases: [
          {
            when: mayBeNamed(0, /^BehaviorSubject$/),
            model: `async () => { io(); fail(); return ${lentBy(SUBJECT)}; }`,
          },
        ],
      },
      identity: IDENTITY,
      "noop isObservable": PURE,
    },
  },
  acts: { "Subject BehaviorSubject ReplaySubject": "next" },
  lends: { BehaviorSubject: { value: SUBJECT, subscribe: SUBJECT } },
  handles: "Subject Subscription Observer",
};
