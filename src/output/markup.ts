import { harmlessText } from "./table.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Text that stays text in HTML and XML, in content and in attributes alike. */
export function escapeMarkup(text: string): string {
  return harmlessText(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A name reduced to what is safe in a file name or an id. */
export function slug(name: string): string {
  return (
    name
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .slice(-60)
      .replace(/^-|-$/g, "") || "unnamed"
  );
}

/** Gives each name a slug of its own, by numbering any that would repeat. */
export function slugger(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = slug(name);
    for (let number = 2; taken.has(unique); number++) unique = `${slug(name)}-${number}`;
    taken.add(unique);
    return unique;
  };
}
