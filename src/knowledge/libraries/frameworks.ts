// Callbacks that a framework keeps for later (effects, handlers, watchers) are not called by these models.
import { PARENT } from "../lenders.js";
import { type Entry, IO, type Library, type Model, PURE } from "../library.js";
import {
  HOLDS_STATE,
  IDENTITY,
  lendsState,
  lentBy,
  MEMOIZES,
  MUTATES_AND_RETURNS_FIRST,
  MUTATES_THIS,
  OPAQUE,
} from "../models.js";

const STATE = "React's state";
/** The initializer `f` is called at once, in the first render. */
const holds = (parameters: string, value = lentBy(STATE)): Model =>
  `(${parameters}) => { io(); f(seed); return [${value}, () => io()]; }`;
const STATE_AND_SETTER = `() => { io(); return [${lentBy(STATE)}, () => io()]; }`;
/** It calls the function at once, and reports what that throws as an uncaught error. */
const STARTS_TRANSITION = "(f) => { io(); later(f); }";
const SETS_STATE: Entry = { model: HOLDS_STATE, mustBePure: { updater: "0" } };

export const REACT: Library = {
  packages: ["react"],
  functions: {
    "*": {
      useMemo: { model: "(f) => f()", callback: "memoized", mustBePure: { memo: "0" } },
      cache: MEMOIZES,
      "useCallback memo forwardRef": IDENTITY,
      // With no setter, it holds one lasting instance and not state.
      useState: {
        model: holds("f, seed"),
        cases: [{ when: (call) => call.takesOnlyFirst(), model: holds("f, seed", "unknown()") }],
      },
      useReducer: { model: holds("reducer, seed, f"), mustBePure: { reducer: "0" } },
      useOptimistic: { model: STATE_AND_SETTER, mustBePure: { reducer: "1" } },
      useActionState: STATE_AND_SETTER,
      useTransition: `() => { io(); return [0, ${STARTS_TRANSITION}]; }`,
      "startTransition TransitionStartFunction": STARTS_TRANSITION,
      "useContext use": lendsState("the context's provider"),
      useSyncExternalStore: lendsState("an external store"),
      useDeferredValue: "(x) => { io(); return x; }",
      "Dispatch setState": SETS_STATE,
      "createElement cloneElement createContext lazy jsx jsxs": OPAQUE,
      "createRef isValidElement": PURE,
      [`useRef useId useEffect useLayoutEffect useInsertionEffect useEffectEvent useImperativeHandle useDebugValue act
        cacheSignal addTransitionType captureOwnerStack DispatchWithoutAction ActionDispatch`]: HOLDS_STATE,
    },
    "Component PureComponent": { new: PURE, forceUpdate: IO },
    "BaseSyntheticEvent MouseEvent KeyboardEvent TouchEvent": {
      "preventDefault stopPropagation persist": IO,
      "isDefaultPrevented isPropagationStopped getModifierState": PURE,
    },
    Children: {
      map: "(children, f) => array(f(flat(children), 0))",
      forEach: "(children, f) => { f(flat(children), 0); }",
      toArray: "(children) => array(flat(children))",
      only: IDENTITY,
      count: PURE,
    },
  },
  lends: { Component: { state: STATE, props: "the component's parent" } },
  handles: "RefObject MutableRefObject BaseSyntheticEvent",
};

export const REACT_DOM: Library = {
  packages: ["react-dom"],
  functions: {
    "*": { createPortal: OPAQUE, "createRoot hydrateRoot": IO, flushSync: "(f) => { io(); return f(); }" },
    Root: { "render unmount": IO },
  },
};

export const VUE: Library = {
  packages: ["vue", "@vue/reactivity", "@vue/runtime-core", "@vue/runtime-dom"],
  functions: {
    "*": {
      "isRef isReactive isReadonly isProxy isShallow isVNode": PURE,
      "toRaw defineComponent": IDENTITY,
      unref: "(x) => x.value || x",
      toValue: "(x) => x() || x.value || x",
      "h createVNode createTextVNode createCommentVNode cloneVNode defineAsyncComponent": OPAQUE,
      mergeProps: "(...parts) => ({ [key]: parts[i][key] })",
      // These are views of what they are given, and not copies.
      "reactive shallowReactive readonly shallowReadonly markRaw": "(x) => { io(); return x; }",
      "ref shallowRef toRef/1": "(x) => { io(); return { value: x || unknown() }; }",
      toRef: "(x) => { io(); return { value: x[key] || unknown() }; }",
      toRefs: "(x) => { io(); return { [key]: { value: x[key] } }; }",
      "defineProps withDefaults": lendsState(PARENT),
      computed: {
        model: `() => { io(); return { value: ${lentBy("a computed value")} }; }`,
        mustBePure: { computed: "0 0.get" },
      },
      "*": HOLDS_STATE,
    },
  },
  handles: "Ref",
};

/** Its stores are built on mutation, so they lend nothing. */
export const PINIA: Library = {
  packages: ["pinia"],
  functions: {
    "*": {
      defineStore: { model: `() => ${HOLDS_STATE}`, mustBePure: { computed: "1.getters.*" } },
      storeToRefs: HOLDS_STATE,
    },
  },
  handles: "StoreProperties",
  handleGivers: "$patch",
};

/** Besides its hooks. */
export const VUE_USE: Library = {
  packages: ["@vueuse/core", "@vueuse/shared"],
  functions: {
    "*": {
      [`onClickOutside onKeyStroke onKeyDown onKeyUp onLongPress tryOnMounted tryOnBeforeMount tryOnUnmounted
        tryOnBeforeUnmount tryOnScopeDispose watchDebounced watchThrottled watchOnce watchImmediate watchDeep watchPausable
        watchIgnorable whenever until computedAsync computedEager refDebounced refThrottled refAutoReset syncRef
        unrefElement`]: HOLDS_STATE,
      "createSharedComposable createGlobalState": "(f) => (...args) => { io(); f(...args); return unknown(); }",
    },
  },
};

const GETTER_AND_SETTER = `() => { io(); return [${HOLDS_STATE}, ${HOLDS_STATE}]; }`;

export const SOLID: Library = {
  packages: ["solid-js"],
  functions: {
    "*": {
      createSignal: GETTER_AND_SETTER,
      createStore: `() => { io(); return [unknown(), ${IO}]; }`,
      "createMemo createSelector children": `() => { io(); return ${HOLDS_STATE}; }`,
      "createResource createEffect createRenderEffect createComputed createUniqueId onMount onCleanup": HOLDS_STATE,
      "mergeProps splitProps createContext lazy on produce reconcile unwrap": OPAQUE,
      "batch untrack": "(f) => f()",
      "Setter SetStoreFunction": IO,
    },
  },
};

/** Changing a store's value in `update` is the custom, so nothing is lent. */
export const SVELTE: Library = {
  packages: ["svelte"],
  functions: {
    "svelte/store": { "writable readable derived get toStore fromStore": HOLDS_STATE, readonly: IDENTITY },
    Readable: { subscribe: `(f) => { io(); later(f, unknown()); return ${IO}; }` },
    Writable: { set: IO, update: "(f) => { io(); f(unknown()); }" },
    "*": {
      "onMount onDestroy tick getContext setContext hasContext mount unmount $effect $props": HOLDS_STATE,
      createEventDispatcher: `() => { io(); return ${IO}; }`,
      "$state $derived": "(x) => { io(); return x; }",
      untrack: "(f) => f()",
    },
  },
};

export const MOBX: Library = {
  packages: ["mobx", "mobx-react", "mobx-react-lite"],
  functions: {
    "*": {
      "makeObservable makeAutoObservable": MUTATES_AND_RETURNS_FIRST,
      "runInAction transaction untracked": "(f) => f()",
      "action/1 observer": IDENTITY,
      "observable computed autorun reaction when configure": HOLDS_STATE,
      toJS: OPAQUE,
      "isObservable isObservableArray isObservableMap isObservableObject": PURE,
    },
    IObservableFactory: { "box array map set object": HOLDS_STATE },
    "IObservableValue IComputedValue": { "get set": HOLDS_STATE },
    IObservableArray: { "clear remove": MUTATES_THIS, replace: "function (items) { this[i] = items[i]; }" },
  },
  handles: "IObservableArray",
};
