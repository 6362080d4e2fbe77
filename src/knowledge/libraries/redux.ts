import { compose } from "../composition.js";
import { IO, type Library, type Model, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, OPAQUE, RANDOM } from "../models.js";

const CREATES_ACTION: Model = "(payload) => ({ payload })";
const READS_STORE: Model = "() => { io(); return unknown(); }";

export const REDUX: Library = {
  packages: ["redux", "redux-thunk", "react-redux"],
  functions: {
    "*": {
      ...compose("compose"),
      combineReducers: "(reducers) => (state, action) => ({ [key]: reducers[key](state[key], action) })",
      "isAction isPlainObject shallowEqual": PURE,
      "applyMiddleware bindActionCreators connect": OPAQUE,
      "createStore legacy_createStore useStore": READS_STORE,
      "useDispatch UseDispatch": `() => { io(); return ${READS_STORE}; }`,
      "useSelector UseSelector TypedUseSelectorHook": "(f) => { io(); return f(unknown()); }",
    },
    "Store MiddlewareAPI Dispatch ThunkDispatch UseStore": { "*": READS_STORE },
  },
};

export const RESELECT: Library = {
  packages: ["reselect"],
  functions: {
    "*": {
      "createSelector/2":
        "(inputs, f) => (...args) => { const x = flat(inputs)(...args); return f(x, x, x, x, x, x); }",
      "createSelector/3": "(a, b, f) => (...args) => f(flat(a)(...args), b(...args))",
      "createSelector/4": "(a, b, c, f) => (...args) => f(a(...args), b(...args), c(...args))",
      createSelector:
        "(...fs) => (...args) => { fs[i](unknown(), unknown(), unknown(), unknown()); return unknown(); }",
      createStructuredSelector: "(fs) => (...args) => ({ [key]: fs[key](...args) })",
      "lruMemoize weakMapMemoize": { model: "(f) => (...args) => f(...args)", callback: "memoized" },
    },
  },
};

export const REDUX_TOOLKIT: Library = {
  packages: ["@reduxjs/toolkit"],
  functions: {
    "*": {
      createSlice: {
        givesHandlesTo: "reducers",
        model: `(options) => ({
        actions: { [key]: (...args) => options.reducers[key].prepare(...args) || { payload: args[0] } },
        reducer: (state, action) => {
          options.reducers[key](fresh(), action);
          options.reducers[key].reducer(fresh(), action);
          options.extraReducers(unknown());
          return unknown();
        },
        selectors: options.selectors,
        getInitialState: () => options.initialState,
      })`,
      },
      "createAction/1": `() => ${CREATES_ACTION}`,
      createAction: "(type, prepare) => (...args) => prepare(...args)",
      ["createReducer createEntityAdapter createListenerMiddleware combineSlices buildCreateSlice " +
      "isAnyOf isAllOf"]: OPAQUE,
      configureStore: READS_STORE,
      "createAsyncThunk isActionCreator isPlain miniSerializeError": PURE,
      unwrapResult: "(action) => { fail(); return action.payload; }",
      nanoid: RANDOM,
    },
    ["ActionCreatorWithPayload ActionCreatorWithOptionalPayload ActionCreatorWithoutPayload " +
    "ActionCreatorWithNonInferrablePayload"]: { "*": CREATES_ACTION },
    BaseActionCreator: { match: PURE },
    AsyncThunkActionCreator: { "*": OPAQUE },
    ActionReducerMapBuilder: { "addCase addMatcher addDefaultCase addAsyncThunk": MUTATES_AND_RETURNS_THIS },
    BaseThunkAPI: { "rejectWithValue fulfillWithValue": CREATES_ACTION, "dispatch getState": READS_STORE, abort: IO },
    // These change a draft, which is a handle, and copy anything else.
    EntityStateAdapter: { "*": "(state) => ({ ...state })" },
    EntityStateFactory: { getInitialState: "(extra) => ({ ...extra })" },
    EntityAdapter: { getSelectors: OPAQUE },
    EntitySelectors: { "*": "(state) => deep(state)" },
  },
  // It has its own copy of Immer's types.
  handles: "Draft WritableDraft WritableNonArrayDraft ActionReducerMapBuilder",
};
