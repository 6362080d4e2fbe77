import type { Finding, Report, Step } from "../model.js";
import { printable, type Paint } from "./style.js";

/** For a report on one function. */
export function formatExplanation({ functions: [subject], steps, unresolved }: Report, paint: Paint): string {
  const { name, file, line, verdict, assumed, effects, mutates, throws, findings } = subject;
  const details = assumed ? ", on the word of @assumePure" : effects.length > 0 ? `: ${effects.join(", ")}` : "";
  const nothing = verdict === "pure" ? "nothing" : "nothing known";
  const lines = [
    `${paint("bold", printable(name))} (${printable(file)}:${line}) is ${paint(verdict, verdict)}${details}`,
    `Mutates: ${mutates.length > 0 ? printable(mutates.join(", ")) : nothing}`,
    `Throws: ${throws ? "yes" : "nothing known"}`,
    ...findings.flatMap((finding) => ["", paint("bold", title(finding)), ...chainLines(finding, steps, paint)]),
    ...(unresolved.length > 0 ? ["", paint("bold", "To resolve it")] : []),
    ...unresolved.map((call) =>
      printable(`  ${call.name} (${call.sites[0].file}:${call.sites[0].line}): ${call.advice}`),
    ),
  ];
  return `${lines.join("\n")}\n`;
}

function title({ kind, subject, declared, limit }: Finding): string {
  const note = declared ? " (declared by @mutates)" : limit === undefined ? "" : ` (${limit})`;
  return printable(`${kind}${subject === undefined ? "" : `: ${subject}`}${note}`);
}

function chainLines(finding: Finding, steps: readonly Step[], paint: Paint): string[] {
  const chain: Step[] = [];
  for (let at: number | undefined = finding.step; at !== undefined; at = steps[at].next) chain.push(steps[at]);
  return chain.map((step, index) => {
    const place = paint("dim", printable(`(${step.file}:${step.line})`));
    return `  ${index === 0 ? " " : "→"} ${printable(step.function)} ${place}: ${printable(step.text)}`;
  });
}
