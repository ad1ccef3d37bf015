import { currentLink } from "../storage/address";

/** The link for others: it opens in the editor, whatever mode it was made in. */
export const sharedLink = () => currentLink({ mode: undefined });

/** Whether the text is on the clipboard now. Frames and pages served without TLS may have none. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
