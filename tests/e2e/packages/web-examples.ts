// The web standards, which each platform's types declare in their own way. They are run on Node's.
export const WEB_EXAMPLES = `
  class Point { x = 1; move() {} }
  const STRICT = new TextDecoder("utf-8", { fatal: true });
  const HMAC = { name: "HMAC", hash: "SHA-256" };
  const KEY = await crypto.subtle.generateKey(HMAC, false, ["sign"]) as Parameters<typeof crypto.subtle.sign>[1];
  export const host = (address: string) => new URL(address).host; //> "["
  export const query = (text: string) => new URLSearchParams(text).get("a"); //> "a=1"
  export const added = (headers: Headers) => headers.set("a", "b"); //> new Headers()
  export const header = (name: string) => new Headers().set(name, "b"); //> "a b" //! missed throws
  export const say = () => console.log();
  export const id = () => crypto.randomUUID();
  export const decoded = (text: string) => atob(text); //> "%"
  export const copy = (point: Point) => structuredClone(point); //> new Point()
  export const job = (jobs: { run?: () => void }[]) => structuredClone(jobs); //> [{ run() {} }]
  export const moved = (bytes: ArrayBuffer) => structuredClone(bytes, { transfer: [bytes] }); //> new ArrayBuffer(1)
  export const request = (address: string) => new Request(address).url; //> "["
  export const page = (id: string) => new Request(\`https://example.com/\${id}\`).url; //> "["
  export const again = (old: Request) => [new Request(old).url, new Request(old.url).url]; //> new Request("https://example.com")
  export const redirect = (address: string) => Response.redirect(address, 302).status; //> "["
  export const back = (url: URL) => Response.redirect(url.toString(), 302).status; //> new URL("https://example.com")
  export const odd = () => new Response("", { status: 42 });
  export const status = (status: number) => Response.json({}, { status }).status; //> 404 //> 42 //! missed throws
  export const strict = (bytes: Uint8Array) => STRICT.decode(bytes); //> Uint8Array.of(255)
  export const lenient = (bytes: Uint8Array) => new TextDecoder("latin1").decode(bytes); //> Uint8Array.of(255)
  export const encoded = (encoding: string) => new TextDecoder(encoding).encoding; //> "utf-9"
  export const text = (part: string) => new Blob([part]).text(); //> "a"
  export const stream = (chunk: string) => { new ReadableStream({ start(controller) { controller.enqueue(chunk); } }); }; //> "a"
  export const started = (seen: string[]) => { new ReadableStream({ start() { seen.push("a"); } }); }; //> []
  export const signed = () => crypto.subtle.sign(HMAC, KEY, Uint8Array.of(1));
  export const digest = () => crypto.subtle.digest("SHA-256", Uint8Array.of(1));
  export const digestBy = (algorithm: string) => crypto.subtle.digest(algorithm, Uint8Array.of(1)); //> "SHA-7"
  export const fetched = (address: string) => fetch(address); //> "[" //! unseen io`;
