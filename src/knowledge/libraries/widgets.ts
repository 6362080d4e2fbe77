// Toasts, dialogs, tables, editors, animation and styles. Their hooks need no entries.
import { withOption } from "../conditions.js";
import { IO, type Library, PURE } from "../library.js";
import { HOLDS_STATE, OPAQUE } from "../models.js";

const TOASTS: Library = {
  packages: ["sonner", "react-hot-toast", "react-toastify"],
  functions: { toast: { "*": IO }, "*": { toast: IO } },
  acts: { toast: "success error info warning warn loading promise message custom dismiss", "*": "toast" },
};

const OVERLAYS: Library = {
  packages: ["@mantine/notifications", "@mantine/modals", "notistack"],
  functions: {
    "notifications modals ModalsEvents ModalsContextProps ProviderContext": { "*": IO },
    "*": {
      [`showNotification hideNotification updateNotification cleanNotifications openModal openConfirmModal openContextModal
        closeModal closeAllModals enqueueSnackbar closeSnackbar EnqueueSnackbar`]: IO,
    },
  },
};

/** A table's rows, columns and cells answer from its current state. */
const TANSTACK_TABLE: Library = {
  packages: ["@tanstack/table-core", "@tanstack/react-table"],
  functions: {
    "build/lib/core/ build/lib/features/ dist/core/ dist/features/": {
      "getValue renderValue getContext": OPAQUE,
      "*": HOLDS_STATE,
    },
    ColumnHelper: { "accessor display group": OPAQUE },
    "*": {
      "createColumnHelper getCoreRowModel getSortedRowModel getFilteredRowModel getPaginationRowModel getExpandedRowModel":
        PURE,
      flexRender: OPAQUE,
    },
  },
};

const EDITORS: Library = {
  packages: ["@tiptap/core", "prosemirror-view"],
  functions: {
    "Editor EditorView": { "*": HOLDS_STATE },
    "Extension Node Mark Extendable": { "create extend configure": OPAQUE },
    "*": { mergeAttributes: "(...parts) => ({ [key]: parts[i][key] })" },
  },
};

const MOTION: Library = {
  packages: ["framer-motion", "motion-dom"],
  functions: { "MotionValue DragControls": { "*": HOLDS_STATE }, "*": { animate: HOLDS_STATE } },
};

const STYLES: Library = {
  packages: ["styled-components", "@emotion/react"],
  functions: { "*": { "css keyframes createGlobalStyle": OPAQUE } },
};

const MUI: Library = {
  packages: ["@mui/system", "@mui/material"],
  functions: {
    Breakpoints: { "up down between only not": PURE },
    "*": { "alpha darken lighten emphasize getContrastRatio spacing Spacing": PURE, createTheme: OPAQUE },
  },
};

/** Its hooks are not followed. */
const DOM_PURIFY: Library = {
  packages: ["dompurify"],
  functions: {
    "*": {
      sanitize: {
        model: PURE,
        cases: [{ when: withOption(1, "IN_PLACE"), model: "(node) => { io(); return node; }" }],
      },
      "addHook removeHook removeHooks removeAllHooks setConfig clearConfig": IO,
    },
  },
};

export const WIDGETS: readonly Library[] = [TOASTS, OVERLAYS, TANSTACK_TABLE, EDITORS, MOTION, STYLES, MUI, DOM_PURIFY];
