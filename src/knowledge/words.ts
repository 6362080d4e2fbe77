/** A list of names that is written with spaces or line breaks between them. */
export const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));
