export interface Line {
  readonly sku: string;
  readonly cents: number;
  readonly quantity: number;
}

export interface Cart {
  readonly lines: Line[];
}

/** @mutates cart */
export function addLine(cart: Cart, line: Line): void {
  cart.lines.push(line);
}

/** @mutates cart */
export function applyCoupon(cart: Cart, code: string): void {
  addLine(cart, { sku: `coupon:${code}`, cents: -500, quantity: 1 });
}

/** @pure */
export function subtotal(cart: Cart): number {
  return cart.lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
}
