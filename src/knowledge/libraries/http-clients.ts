import { type Library, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, MUTATES_THIS, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

export const AXIOS: Library = {
  packages: ["axios"],
  functions: {
    Axios: {
      "request get delete head options post put patch postForm putForm patchForm query": IO_THAT_REJECTS,
      "new getUri": PURE,
    },
    AxiosInstance: { AxiosInstance: IO_THAT_REJECTS, create: PURE },
    AxiosInterceptorManager: { "use eject clear": MUTATES_THIS },
    AxiosHeaders: {
      "new get has concat toJSON getContentType getAuthorization": PURE,
      "set setContentType setAccept setAuthorization": MUTATES_AND_RETURNS_THIS,
      "delete clear": MUTATES_THIS,
    },
    "AxiosError CanceledError": { new: PURE },
    AxiosError: { toJSON: OPAQUE },
    "*": { "isAxiosError isCancel create": PURE, mergeConfig: OPAQUE, axios: IO_THAT_REJECTS },
  },
  acts: { "Axios AxiosInstance": "AxiosInstance request get post put patch delete" },
  // Interceptors and transformers are given these to change.
  handles: "InternalAxiosRequestConfig AxiosHeaders",
};

export const KY: Library = {
  packages: ["ky"],
  functions: {
    KyInstance: { "KyInstance get post put delete patch head": IO_THAT_REJECTS, "create extend": PURE },
    "ResponsePromise KyResponse": { "arrayBuffer blob formData bytes json text": IO_THAT_REJECTS },
    "*": { ky: IO_THAT_REJECTS },
  },
  acts: { KyInstance: "KyInstance get post put patch delete" },
};
