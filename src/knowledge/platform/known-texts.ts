// What is known of the texts that the platform gives, so that a built-in can be tried on one of the same form.

/** `unknown` stands for any text, and `first` is the first argument of the call. */
type Sample = (unknown: string, first: () => string) => string;

const SAMPLES: Readonly<Record<string, Sample>> = {
  "URL.origin Location.origin WorkerLocation.origin": () => "https://example.com",
  "URL.href URL.toString Location.href WorkerLocation.href Request.url": (unknown) => `https://example.com/${unknown}`,
  ["global.__dirname global.__filename ImportMeta.dirname ImportMeta.filename Process.cwd os.homedir os.tmpdir " +
  "url.fileURLToPath PlatformPath.resolve path.resolve"]: (unknown) => `/${unknown}`,
  "PlatformPath.join PlatformPath.dirname PlatformPath.normalize path.join path.dirname path.normalize": (
    unknown,
    first,
  ) => `${first()}/${unknown}`,
  "NavigatorLanguage.language NavigatorLanguage.languages ResolvedDateTimeFormatOptions.locale": () => "en",
  "ResolvedDateTimeFormatOptions.timeZone Now.timeZoneId ZonedDateTime.timeZoneId": () => "UTC",
  "CSS.escape": () => "name",
};

/** By `Owner.name` of the variable, property or function that gives the text. */
export const KNOWN_TEXTS: ReadonlyMap<string, Sample> = new Map(
  Object.entries(SAMPLES).flatMap(([names, sample]) => names.split(" ").map((name) => [name, sample] as const)),
);
