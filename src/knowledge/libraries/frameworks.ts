// Callbacks that a framework keeps for later (effects, handlers, watchers) are not called by these models.
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, IDENTITY, OPAQUE } from "../models.js";

export const REACT: Library = {
  packages: ["react"],
  functions: {
    "*": {
      useMemo: { model: "(f) => f()", callback: "memoized" },
      "useCallback memo forwardRef": IDENTITY,
      "useState useReducer useTransition useOptimistic useActionState":
        "() => { io(); return [unknown(), () => io()]; }",
      "createElement cloneElement createContext lazy jsx jsxs": OPAQUE,
      "createRef isValidElement": PURE,
      "*": HOLDS_STATE,
    },
    Children: {
      map: "(children, f) => array(f(flat(children), 0))",
      forEach: "(children, f) => { f(flat(children), 0); }",
      toArray: "(children) => array(flat(children))",
      only: IDENTITY,
      count: PURE,
    },
  },
  handles: "RefObject MutableRefObject BaseSyntheticEvent",
};

export const VUE: Library = {
  packages: ["vue", "@vue/reactivity", "@vue/runtime-core", "@vue/runtime-dom"],
  functions: {
    "*": {
      "isRef isReactive isReadonly isProxy isShallow isVNode": PURE,
      "toRaw defineComponent": IDENTITY,
      unref: "(x) => x.value || x",
      toValue: "(x) => x() || x.value || x",
      h: OPAQUE,
      "*": HOLDS_STATE,
    },
  },
  handles: "Ref",
};

export const EXPRESS: Library = {
  packages: ["express", "express-serve-static-core"],
  functions: { "*": { "*": IO } },
  handles: "Request Response Application IRouter",
};
