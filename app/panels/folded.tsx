import { type ReactNode, Suspense, useState } from "react";

/** Settings that stay folded, and are not even fetched, until they are asked for. */
export function Folded({ title, children }: { title: string; children: ReactNode }) {
  const [wasOpened, setOpened] = useState(false);
  return (
    <details onToggle={() => setOpened(true)}>
      <summary>{title}</summary>
      <div className="stack">
        <Suspense>{wasOpened && children}</Suspense>
      </div>
    </details>
  );
}
