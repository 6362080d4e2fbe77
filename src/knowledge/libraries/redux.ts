import { compose } from "../composition.js";
import { CALLEE_CACHE } from "../lenders.js";
import { type Entry, IO, type Library, type Model, PURE } from "../library.js";
import { HOLDS_STATE, lendsState, lentBy, MEMOIZES, OPAQUE, RANDOM } from "../models.js";

const CREATES_ACTION: Model = "(payload) => ({ payload })";
const ACTION_CREATORS =
  "ActionCreatorWithPayload ActionCreatorWithOptionalPayload ActionCreatorWithoutPayload " +
  "ActionCreatorWithNonInferrablePayload";
const STORE = "the Redux store";

/** A selector gives the same object until its inputs change. */
const selected = (value: string): string => lentBy(CALLEE_CACHE, value);
const selector = (model: Model): Entry => ({ model, mustBePure: { selector: "* *.*" } });

export const REDUX: Library = {
  packages: ["redux", "redux-thunk", "react-redux"],
  functions: {
    "*": {
      ...compose("compose"),
      combineReducers: "(reducers) => (state, action) => ({ [key]: reducers[key](state[key], action) })",
      "isAction isPlainObject shallowEqual": PURE,
      "applyMiddleware bindActionCreators connect": OPAQUE,
      "createStore legacy_createStore useStore": HOLDS_STATE,
      "useDispatch UseDispatch": `() => { io(); return ${HOLDS_STATE}; }`,
      "useSelector UseSelector TypedUseSelectorHook": {
        model: `(f) => { io(); return f(${lentBy(STORE)}); }`,
        mustBePure: { selector: "0" },
      },
      getState: lendsState(STORE),
    },
    // What it gives is called by its type.
    "UseSelector UseDispatch": { withTypes: PURE },
    "Store MiddlewareAPI Dispatch ThunkDispatch UseStore": { "*": HOLDS_STATE },
    "Store MiddlewareAPI": { getState: lendsState(STORE) },
  },
  acts: { "*": "dispatch Dispatch ThunkDispatch" },
};

export const RESELECT: Library = {
  packages: ["reselect"],
  functions: {
    "*": {
      "createSelector/2": selector(
        `(inputs, f) => (...args) => { const x = flat(inputs)(...args); return ${selected("f(x, x, x, x, x, x)")}; }`,
      ),
      "createSelector/3": selector(`(a, b, f) => (...args) => ${selected("f(flat(a)(...args), b(...args))")}`),
      "createSelector/4": selector(`(a, b, c, f) => (...args) => ${selected("f(a(...args), b(...args), c(...args))")}`),
      createSelector: selector(
        `(...fs) => (...args) => { fs[i](unknown(), unknown(), unknown(), unknown()); return ${selected("unknown()")}; }`,
      ),
      createStructuredSelector: "(fs) => (...args) => ({ [key]: fs[key](...args) })",
      "lruMemoize weakMapMemoize": { model: MEMOIZES, callback: "memoized" },
    },
  },
};

export const REDUX_TOOLKIT: Library = {
  packages: ["@reduxjs/toolkit"],
  functions: {
    "*": {
      createSlice: {
        givesHandlesTo: "reducers",
        mustBePure: { reducer: "0.reducers.* 0.reducers.*.reducer", selector: "0.selectors.*" },
        model: `(options) => { const builder = []; options.extraReducers(builder); return {
        actions: { [key]: (...args) => options.reducers[key].prepare(...args) || { payload: args[0] } },
        reducer: (state, action) => {
          options.reducers[key](fresh(), action);
          options.reducers[key].reducer(fresh(), action);
          builder[i](fresh(), action);
          return unknown();
        },
        selectors: options.selectors,
        getInitialState: () => options.initialState,
      }; }`,
      },
      "createAction/1": `() => ${CREATES_ACTION}`,
      createAction: "(type, prepare) => (...args) => prepare(...args)",
      createReducer: `(initial, build) => {
        const builder = [];
        build(builder);
        return (state, action) => { builder[i](fresh(), action); return unknown(); };
      }`,
      "createEntityAdapter createListenerMiddleware combineSlices buildCreateSlice isAnyOf isAllOf": OPAQUE,
      [ACTION_CREATORS]: CREATES_ACTION,
      AsyncThunkActionCreator: OPAQUE,
      configureStore: HOLDS_STATE,
      "createAsyncThunk isActionCreator isPlain miniSerializeError": PURE,
      unwrapResult: "(action) => { fail(); return action.payload; }",
      nanoid: RANDOM,
    },
    "UseQuery UseLazyQuery UseInfiniteQuery UseMutation LazyQueryTrigger MutationTrigger": { "*": HOLDS_STATE },
    BaseActionCreator: { match: PURE },
    // A builder holds the functions that the reducer calls as its elements.
    ActionReducerMapBuilder: {
      "addCase addMatcher": { model: "function (test, f) { this[i] = f; return this; }", mustBePure: { reducer: "1" } },
      addDefaultCase: { model: "function (f) { this[i] = f; return this; }", mustBePure: { reducer: "0" } },
      addAsyncThunk: {
        model: "function (thunk, fs) { this[i] = fs[key]; return this; }",
        mustBePure: { reducer: "1.*" },
      },
    },
    BaseThunkAPI: {
      "rejectWithValue fulfillWithValue": CREATES_ACTION,
      dispatch: HOLDS_STATE,
      getState: lendsState(STORE),
      abort: IO,
    },
    // These change a draft, which is a handle, and copy anything else.
    EntityStateAdapter: {
      ["addOne addMany setOne setMany setAll removeOne removeMany removeAll updateOne updateMany upsertOne upsertMany"]:
        "(state) => ({ ...state })",
    },
    EntityStateFactory: { getInitialState: "(extra) => ({ ...extra })" },
    EntityAdapter: { getSelectors: OPAQUE },
    EntitySelectors: {
      "selectIds selectEntities selectAll selectTotal selectById selectByIds": "(state) => deep(state)",
    },
  },
  // It has its own copy of Immer's types.
  handles: "Draft WritableDraft WritableNonArrayDraft ActionReducerMapBuilder",
};
