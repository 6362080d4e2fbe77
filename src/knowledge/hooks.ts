// A hook of any package works on the state of the component that calls it, so it needs no entry in a table.
import { words } from "./words.js";

export const HOOK_NAME = /^use[A-Z]/;

/** The name means a hook only in these packages, and in those that depend on one. */
export const HOOK_HOSTS = words("react @types/react preact vue vue-demi solid-js");
