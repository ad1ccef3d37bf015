import { create } from "zustand";
import { plainQuery } from "../../solver/doors/run";
import { currentFragment } from "../storage/address";
import { readItem, removeItem, writeItem } from "../storage/local";
import { readSiteAddress } from "./reach";

const key = "public-address";

function storedAddress(): string | undefined {
  try {
    return readSiteAddress(readItem(key) ?? "");
  } catch {
    return undefined;
  }
}

/** Where others find this site, if that is not where this page came from. */
export const usePublicAddress = create<{ address?: string }>(() => ({ address: storedAddress() }));

/** Empty text forgets it. Throws an Error that says what is wrong with any other that is no address. */
export function setPublicAddress(text: string) {
  const address = text.trim() ? readSiteAddress(text) : undefined;
  if (address) writeItem(key, address);
  else removeItem(key);
  usePublicAddress.setState({ address });
}

export const ownAddress = () =>
  location.href.split("#")[0].replace(location.search === plainQuery ? plainQuery : "", "");

/** An address of this page that a sandboxed frame may open. A file store's own query must stay as it is. */
export const plainAddress = () => ownAddress() + (/^http[^?]*$/.test(ownAddress()) ? plainQuery : "");

export const useSiteAddress = () => usePublicAddress(({ address }) => address ?? ownAddress());

/** The link for others. It opens in the editor or in the given mode, whichever one it was made in. */
export const useSharedLink = (mode?: "embed") => useSiteAddress() + currentFragment({ mode });

/** Whether the text is on the clipboard now. Frames and pages served without TLS may have none. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
