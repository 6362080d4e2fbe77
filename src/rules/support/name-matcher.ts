/** The test for the option `allowNames`. */
export function nameMatcher(ruleId: string, patterns: readonly string[]): (name: string) => boolean {
  const expressions = patterns.map((pattern) => {
    try {
      return new RegExp(pattern, "u");
    } catch (cause) {
      throw new Error(`${ruleId}: ${JSON.stringify(pattern)} in allowNames is not a regular expression.`, { cause });
    }
  });
  return (name) => expressions.some((expression) => expression.test(name));
}
