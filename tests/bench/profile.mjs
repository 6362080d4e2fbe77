// Says whose code a run spent its time in, by a CPU profile of its main thread.
const COMPILER = /typescript\/lib\/typescript\.js$/;

/** In milliseconds. `compiler` is only what the plugin asks of it. */
export function timeByOwner({ nodes, samples, timeDeltas }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const owners = new Map([[nodes[0].id, "host"]]);
  for (const [id, owner] of owners) {
    for (const child of byId.get(id).children ?? []) owners.set(child, ownerOf(byId.get(child).callFrame, owner));
  }
  const times = { host: 0, compiler: 0, plugin: 0, garbage: 0 };
  for (const [at, id] of samples.entries()) times[owners.get(id)] += timeDeltas[at] / 1000;
  return times;
}

function ownerOf({ url, functionName }, caller) {
  if (functionName === "(garbage collector)") return "garbage";
  if (url.endsWith("/dist/rules.cjs")) return "plugin";
  return caller !== "host" && COMPILER.test(url) ? "compiler" : caller;
}
