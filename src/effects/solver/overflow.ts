/** Runs `action`, and says whether it ran out of stack, as it does on very deeply nested code. */
export function overflows(action: () => void): boolean {
  try {
    action();
    return false;
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}
