import type { Cart } from "./cart.js";

function normalizePostcode(postcode: string): string {
  return postcode.replaceAll(" ", "").toUpperCase();
}

function* parcels(cart: Cart): Generator<string> {
  for (const { sku, quantity } of cart.lines) yield `${quantity} × ${sku}`;
}

export function label(name: string, postcode: string): string {
  normalizePostcode(postcode);
  return `${name}\n${postcode}`;
}

export function packingSlip(cart: Cart): string {
  const contents = parcels(cart);
  const count = Array.from(contents).length;
  return [`${count} parcels`, ...contents].join("\n");
}
