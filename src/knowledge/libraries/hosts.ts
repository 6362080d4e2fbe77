// What a program runs inside of, or is started by.
import { IO, type Library, PURE } from "../library.js";
import { CONFIGURES, HOLDS_STATE, OPAQUE } from "../models.js";
import { IO_THAT_REJECTS } from "../platform/web-standards.js";

const ELECTRON: Library = {
  packages: ["electron"],
  functions: {
    NativeImage: {
      [`createEmpty createFromBitmap createFromBuffer createFromDataURL crop resize getSize getAspectRatio isEmpty toBitmap
        toDataURL toJPEG toPNG`]: PURE,
    },
    IpcRenderer: { invoke: IO_THAT_REJECTS },
    "*": { "*": IO },
  },
};

const VS_CODE: Library = {
  packages: ["vscode"],
  functions: {
    Uri: { "file parse from joinPath with toString toJSON": PURE },
    "Position Range Selection": {
      [`new isBefore isBeforeOrEqual isAfter isAfterOrEqual isEqual compareTo translate with contains intersection
        union`]: OPAQUE,
    },
    [`TreeItem ThemeIcon ThemeColor MarkdownString SnippetString Location Diagnostic Hover CodeLens CodeAction
      CompletionItem DocumentSymbol RelativePattern TextEdit WorkspaceEdit EventEmitter Disposable CancellationTokenSource`]:
      { new: PURE },
    [`window workspace commands languages env extensions debug tasks authentication l10n TextDocument TextEditor
      TextEditorEdit WorkspaceConfiguration FileSystem Memento SecretStorage OutputChannel LogOutputChannel Terminal
      StatusBarItem Webview WebviewPanel DiagnosticCollection Progress Event`]: { "*": HOLDS_STATE },
    "EventEmitter Disposable CancellationTokenSource": { "fire dispose cancel": IO },
  },
};

const YARGS: Library = {
  packages: ["yargs"],
  functions: { Argv: { "parse parseSync parseAsync getHelp getCompletion terminalWidth": IO, "*": CONFIGURES } },
  handles: "Arguments ArgumentsCamelCase MiddlewareFunction",
};

const COMMANDER: Library = {
  packages: ["commander"],
  functions: {
    Command: { "new name/0 helpInformation": PURE, "opts optsWithGlobals getOptionValue": OPAQUE, "*": IO },
  },
};

const CONFIGURATION: Library = {
  packages: ["convict"],
  functions: { Config: { "*": HOLDS_STATE } },
};

export const HOSTS: readonly Library[] = [ELECTRON, VS_CODE, YARGS, COMMANDER, CONFIGURATION];
