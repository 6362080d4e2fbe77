// The signs that a package is a client of something outside the process, so that its promises may reject.
import { words } from "../words.js";

export const IO_MODULES = words("child_process dgram dns dns/promises http http2 https net tls");

export const DISK_MODULES = words("fs fs/promises");

/** Compilers and formatters read their settings from the disk, so that counts only for a function with such a parameter. */
export const PATH_PARAMETER = /^(?:src|dest|glob|patterns?)$|(?:file|path|dir|directory|folder)(?:name)?s?$/i;

/** The web's ways out. A method or an option that is called `fetch` is none. */
export const IO_GLOBALS =
  /\b(?:globalThis|global|self|window)\.fetch\b|(?:\bawait|\breturn|=>|[=(:?|])\s*fetch\s*[(;,)]|\bnew (?:XMLHttpRequest|WebSocket)\b|\bindexedDB\.open\b/;

/** A database client that is handed its driver, or picks one as it runs, names these only in its manifest. */
export const DATABASE_DRIVERS = words("pg mysql mysql2 sqlite3 better-sqlite3 mongodb");
