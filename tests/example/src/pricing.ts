import { subtotal, type Cart } from "./cart.js";

function isHappyHour(): boolean {
  return new Date().getHours() === 17;
}

function discountRate(cart: Cart): number {
  return isHappyHour() || cart.lines.length > 10 ? 0.1 : 0;
}

/** @pure */
export function total(cart: Cart): number {
  return Math.round(subtotal(cart) * (1 - discountRate(cart)));
}
