// An observable runs nothing until it is subscribed to, and what it runs then is not followed.
import { flow, pipeMethod } from "../composition.js";
import { mayBeNamed } from "../conditions.js";
import { SUBJECT } from "../lenders.js";
import { IO, type Library, PURE } from "../library.js";
import { IDENTITY, lentBy, MUTATES_THIS, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

const OPERATORS =
  "audit auditTime buffer bufferCount bufferTime bufferToggle bufferWhen catchError combineAll combineLatest " +
  "combineLatestAll combineLatestWith concat concatAll concatMap concatMapTo concatWith connect count debounce " +
  "debounceTime defaultIfEmpty delay delayWhen dematerialize distinct distinctUntilChanged distinctUntilKeyChanged " +
  "elementAt endWith every exhaust exhaustAll exhaustMap expand filter finalize find findIndex first flatMap " +
  "groupBy ignoreElements isEmpty last map mapTo materialize max merge mergeAll mergeMap mergeMapTo mergeScan " +
  "mergeWith min multicast observeOn onErrorResumeNext onErrorResumeNextWith pairwise partition pluck publish " +
  "publishBehavior publishLast publishReplay race raceWith reduce refCount repeat repeatWhen retry retryWhen sample " +
  "sampleTime scan sequenceEqual share shareReplay single skip skipLast skipUntil skipWhile startWith subscribeOn " +
  "switchAll switchMap switchMapTo switchScan take takeLast takeUntil takeWhile tap throttle throttleTime " +
  "throwIfEmpty timeInterval timeout timeoutWith timestamp toArray window windowCount windowTime windowToggle " +
  "windowWhen withLatestFrom zip zipAll zipWith";
const SOURCES =
  "animationFrames bindCallback bindNodeCallback combineLatest concat connectable defer empty forkJoin from " +
  "fromEvent fromEventPattern fromFetch generate iif interval merge never of onErrorResumeNext pairs partition race " +
  "range refCount throwError timer using webSocket zip";

export const RXJS: Library = {
  packages: ["rxjs"],
  functions: {
    // The second folder of each pair is that of version 6.
    "dist/types/internal/operators/ internal/operators/": { [OPERATORS]: `() => ${OPAQUE}` },
    "dist/types/internal/observable/ internal/observable/": { [SOURCES]: OPAQUE },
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
