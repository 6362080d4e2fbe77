import { subtotal, type Cart } from "./cart.js";

let lastNumber = 0;

function nextNumber(): number {
  return ++lastNumber;
}

function toInvoice(cart: Cart): string {
  return `INV-${nextNumber()}: ${subtotal(cart)}`;
}

export function draftInvoices(carts: readonly Cart[]): string[] {
  return carts.map(toInvoice);
}
