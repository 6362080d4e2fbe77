import type { Cart } from "./cart.js";

export function coupons(cart: Cart): string[] {
  const codes: string[] = [];
  for (const line of cart.lines) {
    if (line.cents >= 0) continue;
    codes.push(line.sku.replace("coupon:", ""));
  }
  return codes;
}

export function printReceipt({ lines }: Cart): void {
  for (let i = 0; i < lines.length; i++) {
    console.log(`${i + 1}. ${lines[i].quantity} × ${lines[i].sku}`);
  }
}
