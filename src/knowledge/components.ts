/** Single-file components, whose templates use the script's data without being part of the program. */
export const COMPONENT_FILES = /\.(?:vue|svelte|astro)$/;
