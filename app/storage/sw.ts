// Stores the site for use without a network, and adds the headers for threads, which a static host cannot send.
import { clientsClaim, type WorkboxPlugin } from "workbox-core";
import { addPlugins, cleanupOutdatedCaches, precacheAndRoute, type PrecacheEntry } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { CacheFirst } from "workbox-strategies";
import { isolationFor } from "../../solver/doors/run";
import { previousFiles } from "./site-files";

declare const self: EventTarget & { __WB_MANIFEST: PrecacheEntry[]; skipWaiting(): Promise<void> };

const isolating: WorkboxPlugin = {
  async handlerWillRespond({ request, response }) {
    if (!response.ok) return response;
    const isolated = new Response(response.body, response);
    for (const [name, value] of Object.entries<string>(isolationFor(request.url))) isolated.headers.set(name, value);
    return isolated;
  },
};

addPlugins([isolating]);
// Only the site's own files are answered, since a course page may sit beside it.
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
// A tab that is still on the version before an update finds its files here.
registerRoute(/\/assets\/[^/]+$/, new CacheFirst({ cacheName: previousFiles, plugins: [isolating] }));
cleanupOutdatedCaches();
clientsClaim();

self.addEventListener("message", (event) => {
  if ((event as MessageEvent).data?.type === "SKIP_WAITING") void self.skipWaiting();
});
