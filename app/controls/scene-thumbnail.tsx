import type { Scene } from "../../solver/doors/scene";
import { bodyOutlines, isFixed } from "../../solver/doors/shapes";

export function SceneThumbnail({ scene: { box, bodies } }: { scene: Scene }) {
  const scale = 100 / Math.max(...box.size);
  const [width, height] = box.size.map((side) => side * scale);
  return (
    <svg className="scene-thumbnail" viewBox={`-2 -2 ${width + 4} ${height + 4}`} aria-hidden>
      <rect width={width} height={height} fill="var(--background)" />
      {bodies.map((body, index) => (
        <path
          key={index}
          fill={body.shape === "membrane" ? "none" : isFixed(body) ? "var(--fixed)" : "var(--solid)"}
          d={bodyOutlines(body)
            .map((outline) => `M${outline.map(([x, y]) => `${x * scale} ${height - y * scale}`).join("L")}Z`)
            .join("")}
        />
      ))}
    </svg>
  );
}
