// As in React's table, callbacks that are kept for later are not called. A signal is called by its type.
import { CALLEE_CACHE } from "../lenders.js";
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, lendsState, lentBy, OPAQUE } from "../models.js";

export const ANGULAR: Library = {
  packages: ["@angular/core"],
  functions: {
    "*": {
      "signal input model output viewChild viewChildren contentChild contentChildren": IO,
      "inject effect afterNextRender isDevMode toSignal toObservable takeUntilDestroyed": HOLDS_STATE,
      computed: { model: IO, mustBePure: { computed: "0" } },
      linkedSignal: { model: IO, mustBePure: { computed: "0 0.source 0.computation" } },
      untracked: "(f) => f()",
      Signal: lendsState("a signal"),
    },
    "InputFunction ModelFunction": { required: IO },
    WritableSignal: { "set update asReadonly": IO },
    "EventEmitter OutputEmitterRef": { emit: IO },
    "EventEmitter InjectionToken": { new: PURE },
    "ChangeDetectorRef Renderer2 ViewContainerRef DestroyRef Injector ApplicationRef": { "*": HOLDS_STATE },
    NgZone: { "run runOutsideAngular": "(f) => { io(); return f(); }" },
  },
  acts: { WritableSignal: "set update", "EventEmitter OutputEmitterRef": "emit" },
  handles: "ElementRef",
};

export const ANGULAR_HTTP: Library = {
  packages: ["@angular/common"],
  functions: {
    // Each change gives a new object.
    "HttpParams HttpHeaders": { "new has get getAll keys append set delete": PURE },
    HttpParams: { "appendAll toString": PURE },
    HttpRequest: { clone: OPAQUE },
    // The request is sent to whoever subscribes.
    HttpClient: { "request get delete head options post put patch": PURE },
    Location: { "path go back forward replaceState": IO },
    "*": { "isPlatformBrowser isPlatformServer": PURE },
  },
};

export const ANGULAR_ROUTER: Library = {
  packages: ["@angular/router"],
  functions: {
    Router: { "parseUrl serializeUrl": PURE, "*": HOLDS_STATE },
    ParamMap: { "has get getAll": PURE },
  },
  acts: { Router: "navigate navigateByUrl" },
};

/** A change to a control tells its subscribers. Its validators are not followed. */
export const ANGULAR_FORMS: Library = {
  packages: ["@angular/forms"],
  functions: {
    "FormBuilder NonNullableFormBuilder": { "group record array control": OPAQUE },
    "AbstractControl FormControl ɵFormControlCtor FormGroup FormArray": {
      "new get at getRawValue getError": OPAQUE,
      "hasError hasValidator hasAsyncValidator contains": PURE,
      "*": IO,
    },
    Validators: { "min max minLength maxLength pattern": `() => ${PURE}`, "required requiredTrue email": PURE },
  },
};

export const NGRX: Library = {
  packages: ["@ngrx/store"],
  functions: {
    "*": {
      on: { model: OPAQUE, mustBePure: { reducer: "*" } },
      createSelector: {
        model: `() => () => ${lentBy(CALLEE_CACHE)}`,
        mustBePure: { selector: "*" },
      },
      "createReducer createAction createFeatureSelector": OPAQUE,
    },
    Store: { dispatch: IO, "select selectSignal": { model: IO, mustBePure: { selector: "0" } } },
  },
  acts: { Store: "dispatch" },
  lends: { Store: { subscribe: "the NgRx store" } },
};
