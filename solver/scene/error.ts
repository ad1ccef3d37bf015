export type KeyPath = readonly (string | number)[];

/** A scene, file or link that cannot be used. The message is for the user, and names the key and line where known. */
export class SceneError extends Error {
  override name = "SceneError";
  /** The key at fault as a link would spell it, such as `bodies.0.radius`; empty if there is none. */
  readonly key: string;

  constructor(
    readonly path: KeyPath,
    readonly problem: string,
    readonly line?: number,
  ) {
    const key = path.join(".");
    const place = line === undefined ? key : key ? `${key} (line ${line})` : `Line ${line}`;
    super(place ? `${place}: ${problem}` : problem);
    this.key = key;
  }
}

/** Shortens the user's text for a message, and keeps control characters out of terminals. */
export function excerpt(text: string): string {
  return (text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, " ");
}

export const quote = (text: string) => `"${excerpt(text)}"`;
