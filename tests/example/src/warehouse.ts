import type { Line } from "./cart.js";

interface Shelf {
  aisle: number;
  inStock: number;
}

/** @mutates stock */
function takeOne(stock: { inStock: number }): void {
  stock.inStock--;
}

export class Warehouse {
  private reorderBelow = 5;

  constructor(private readonly shelves: ReadonlyMap<string, Shelf>) {}

  pick(sku: string): string {
    const shelf = this.shelves.get(sku);
    if (!shelf) return "not stocked";
    takeOne(shelf);
    return shelf.inStock < this.reorderBelow ? `aisle ${shelf.aisle}, reorder` : `aisle ${shelf.aisle}`;
  }

  skusNotStocked(lines: Line[]): string[] {
    return lines.map((line) => line.sku).filter((sku) => !this.shelves.has(sku));
  }
}
