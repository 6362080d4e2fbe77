import { applyCoupon, subtotal, type Cart } from "./cart.js";

export function previewTotal(cart: Cart, code: string): number {
  const preview = { ...cart }; // a shallow copy: the lines are still the caller's
  applyCoupon(preview, code);
  return subtotal(preview);
}
