import { err, ok, type Result } from "neverthrow";

interface Receipt {
  readonly orderId: string;
  readonly cents: number;
}

function decodeReceipt(body: string): Receipt {
  return JSON.parse(body) as Receipt;
}

export function readReceipt(body: string): Result<Receipt, Error> {
  if (body === "") throw new Error("the gateway sent nothing");
  return ok(decodeReceipt(body));
}

function checkAmount(receipt: Receipt, dueCents: number): Result<Receipt, Error> {
  return receipt.cents === dueCents ? ok(receipt) : err(new Error("the amount paid is not the amount due"));
}

export function confirmation(receipt: Receipt, dueCents: number): string {
  checkAmount(receipt, dueCents);
  return `Order ${receipt.orderId} is paid.`;
}
