/** A page may share memory between threads only if it and its workers come with these. */
export const isolationHeaders = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** A sandboxed frame may not open an isolated page, so an embed asks for one with this query. */
export const plainQuery = "?plain";

export const isolationFor = (url: string) => (url.split("#")[0].endsWith(plainQuery) ? {} : isolationHeaders);
