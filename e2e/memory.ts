/** Runs in a page or a worker, and keeps `self.gpuResources` at the number of WebGL and WebGPU objects that are alive. */
export function countGpuResources() {
  const alive = new Map();
  Object.defineProperty(self, "gpuResources", {
    get: () => [...alive.values()].filter((owner) => !owner.isContextLost?.()).length,
  });
  const after = (type, method, note) => {
    const original = type?.prototype[method];
    if (!original) return;
    type.prototype[method] = function (...settings) {
      const result = original.apply(this, settings);
      note(this, result, settings[0]);
      return result;
    };
  };
  for (const kind of ["Buffer", "Texture", "Program"]) {
    after(self.WebGL2RenderingContext, `create${kind}`, (context, made) => {
      for (const [resource, owner] of alive) if (owner.isContextLost()) alive.delete(resource);
      alive.set(made, context);
    });
    after(self.WebGL2RenderingContext, `delete${kind}`, (_context, _result, resource) => alive.delete(resource));
  }
  after(self.GPUDevice, "createBuffer", (device, buffer) => alive.set(buffer, device));
  after(self.GPUBuffer, "destroy", (buffer) => alive.delete(buffer));
}

/** Playwright has no session for a worker, so commands are passed on by the browser's. */
async function workerSession(browser, url) {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find((target) => target.type === "worker" && target.url === url);
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  let sent = 0;
  return {
    detach: () => session.detach(),
    async send(method) {
      const id = ++sent;
      const reply = new Promise((resolve) =>
        session.on("Target.receivedMessageFromTarget", ({ message }) => {
          const answer = JSON.parse(message);
          if (answer.id === id) resolve(answer.result);
        }),
      );
      await session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) });
      return reply;
    },
  };
}

async function megabytesHeld(session) {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize, embedderHeapUsedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return (usedSize + backingStorageSize + embedderHeapUsedSize) / 1e6;
}

/** What the page and its one worker hold, after a garbage collection. */
export async function measureMemory(page) {
  const [worker] = page.workers();
  return {
    pageMegabytes: await megabytesHeld(await page.context().newCDPSession(page)),
    workerMegabytes: await megabytesHeld(await workerSession(page.context().browser(), worker.url())),
    webglObjects: await page.evaluate(() => self.gpuResources),
    webgpuBuffers: await worker.evaluate(() => self.gpuResources),
  };
}
