/** A template's file as a store holds it. */
export type StoredTemplate = {
  readonly id: string;
  /** Where to look for it, for messages: `templates/notes.yaml`. */
  readonly file: string;
} & ({ readonly text: string } | { /** Why the file could not be read as text. */ readonly unreadable: string });

/** The part of a store that serving needs. */
export interface TemplateSource {
  list(): Promise<StoredTemplate[]>;
  read(id: string): Promise<StoredTemplate | undefined>;
  /** Reports the ids that may have changed, or undefined when any may have. Returns a function that stops watching. */
  watch(listener: (ids: readonly string[] | undefined) => void): () => void;
}
