import { words } from "../../support/declared-names.js";
import { testPackages } from "./support/index.js";
import { WEB_EXAMPLES } from "./web-examples.js";

const OF_OTHER_PLATFORMS = `URLSearchParamsIterator HeadersIterator FormDataIterator
  URLSearchParamsIterator.[Symbol.iterator] BodyMixin Storage Storage.setItem Window WindowOrWorkerGlobalScope
  Storage.removeItem Storage.clear`;

testPackages({
  install: { "@cloudflare/workers-types": "5.20261217.1" },
  compilerOptions: { types: ["@cloudflare/workers-types"], lib: ["esnext"] },
  names: { "@cloudflare/workers-types": words(OF_OTHER_PLATFORMS) },
  examples: {
    "web.ts": WEB_EXAMPLES.replace("{ fatal: true }", "{ fatal: true, ignoreBOM: false }"),
    // The bindings exist only in Cloudflare's runtime, so these show which entry each call finds.
    "bindings.ts": `
      declare function didIo(): void;
      const refuse = async () => { didIo(); throw new Error(); };
      const database = { prepare: () => database, bind: () => database, first: refuse };
      export const cached = (store: KVNamespace) => store.get("a"); //> { get: refuse }
      export const stored = (bucket: R2Bucket) => bucket.put("a", "b"); //> { put: refuse }
      export const built = (db: D1Database) => db.prepare("select ?").bind(1); //> database
      export const row = (db: D1Database) => db.prepare("select 1").first(); //> database
      export const forwarded = (service: Fetcher) => service.fetch("https://example.com"); //> { fetch: refuse }
      export const kept = (context: ExecutionContext) => context.waitUntil(Promise.resolve()); //> { waitUntil: didIo }`,
  },
});
