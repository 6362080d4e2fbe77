import { failsWhen, mayBeAnyText } from "../bad-data.js";
import { IO, type Library, PURE } from "../library.js";
import { MUTATES_AND_RETURNS_THIS, MUTATES_THIS } from "../models.js";
import {
  CALLS_BACK_SOON,
  IO_THAT_REJECTS,
  IO_THAT_THROWS,
  WEB_ACTIONS,
  WEB_GLOBALS,
  WEB_HANDLES,
  WEB_STANDARDS,
} from "./web-standards.js";

/** An element's other properties are its own data. These depend on the whole page. */
const LAYOUT =
  "offsetWidth offsetHeight offsetTop offsetLeft offsetParent clientWidth clientHeight clientTop clientLeft " +
  "scrollWidth scrollHeight scrollTop scrollLeft innerText";

const GEOMETRY: Library["functions"] = {
  "DOMPoint DOMPointReadOnly DOMRect DOMRectReadOnly DOMQuad DOMMatrix DOMMatrixReadOnly": {
    ["new fromPoint fromRect fromQuad fromMatrix fromFloat32Array fromFloat64Array toFloat32Array toFloat64Array " +
    "toJSON toString getBounds matrixTransform transformPoint flipX flipY inverse multiply rotate rotateAxisAngle " +
    "rotateFromVector scale scale3d scaleNonUniform skewX skewY translate"]: PURE,
  },
  DOMMatrix: {
    ["invertSelf multiplySelf preMultiplySelf rotateSelf rotateAxisAngleSelf rotateFromVectorSelf scaleSelf " +
    "scale3dSelf skewXSelf skewYSelf translateSelf setMatrixValue"]: MUTATES_AND_RETURNS_THIS,
  },
  Path2D: { new: PURE, addPath: MUTATES_THIS },
  ImageData: { new: "(data) => ({ data })" },
};

/** What the user, the browser or the data may refuse. */
const REFUSABLE: Library["functions"] = {
  "global Window WindowOrWorkerGlobalScope": { createImageBitmap: IO_THAT_REJECTS },
  "Clipboard MediaDevices": { "readText writeText read write getUserMedia getDisplayMedia": IO_THAT_REJECTS },
  "HTMLMediaElement HTMLImageElement BaseAudioContext": { "play decode decodeAudioData": IO_THAT_REJECTS },
  "Navigator Element ServiceWorkerContainer PushManager WakeLock": {
    "share requestFullscreen register subscribe request": IO_THAT_REJECTS,
  },
  "CredentialsContainer Cache": { "create get add addAll put": IO_THAT_REJECTS },
  "FileSystemDirectoryHandle FileSystemFileHandle": {
    "getDirectoryHandle getFileHandle removeEntry getFile createWritable": IO_THAT_REJECTS,
  },
  "ParentNode Element": {
    "querySelector querySelectorAll closest matches": failsWhen(mayBeAnyText(0), IO, IO_THAT_THROWS),
  },
};

export const DOM: Library = {
  packages: ["lib.dom"],
  functions: {
    ...WEB_STANDARDS,
    ...GEOMETRY,
    ...REFUSABLE,
    "global WindowOrWorkerGlobalScope": WEB_GLOBALS,
    "global Window AnimationFrameProvider": { "requestAnimationFrame requestIdleCallback": CALLS_BACK_SOON },
    CSS: { escape: PURE },
    "DOMParser XMLSerializer": { "new parseFromString serializeToString": PURE },
    "Element HTMLElement": { [LAYOUT.replace(/\S+/g, "$&/get")]: IO },
    Notification: { "permission/get": IO },
    "*": {
      // Walking a list that is at hand, such as a NodeList, is no more an effect than reading its properties is.
      forEach: "function (f, self) { f.call(self, this[i], 0, this); }",
      "[Symbol.iterator] values": "function () { return iterator(this[i]); }",
      item: "function () { return this[i]; }",
      "*": IO,
    },
    "Cache CacheStorage FileSystemDirectoryHandle": { values: IO },
  },
  acts: {
    ...WEB_ACTIONS,
    "global Window Document HTMLElement": "addEventListener dispatchEvent alert confirm open postMessage scrollTo",
    History: "pushState replaceState back forward go",
    Location: "assign replace reload",
    Navigator: "sendBeacon",
    Clipboard: "write writeText",
    XMLHttpRequest: "send",
  },
  world: {
    global:
      "window self top parent opener frames document location history navigator screen visualViewport event " +
      "localStorage sessionStorage indexedDB caches cookieStore customElements navigation speechSynthesis origin " +
      "innerWidth innerHeight outerWidth outerHeight devicePixelRatio scrollX scrollY pageXOffset pageYOffset " +
      "screenX screenY screenLeft screenTop isSecureContext crossOriginIsolated onerror onload onmessage " +
      "name status closed length orientation frameElement clientInformation",
  },
  handles:
    `${WEB_HANDLES} NodeList HTMLCollectionBase NamedNodeMap CSSStyleDeclaration StyleSheet CSSRule ` +
    "DOMTokenList DOMStringMap DataTransfer Range Selection Storage Location History " +
    "CanvasRenderingContext2D OffscreenCanvasRenderingContext2D ImageBitmapRenderingContext CanvasPath " +
    "CanvasGradient WebGLRenderingContextBase AudioParam",
};
