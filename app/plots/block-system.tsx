import { useStore } from "zustand";
import type { Scene } from "../../solver/doors/scene";
import { hasCompressibleBody } from "../../solver/doors/shapes";
import type { Run } from "../run/run";
import { systemOf } from "./systems";

const kinds = ["velocity", "pressure", "solid", "multiplier"] as const;

const meanings: Record<string, string> = {
  A: "The fluid's inertia and viscosity",
  B: "Divergence",
  C: "The coupling integrals",
  Z: "The solids' excess inertia and stiffness",
  K: "The solids' stiffness, and any excess inertia",
  L: "The multiplier's functions times the solids'",
  D: "Reads the flow at the solids' nodes",
  S: "The stabiliser, which lets the multiplier's rough part slip",
};

const explain = (block: string) =>
  [...new Set(block)].flatMap((letter) => (letter in meanings ? `${letter}: ${meanings[letter]}` : [])).join("\n");

const hasExtras = ({ bodies, surfaces, fluid }: Scene) =>
  surfaces.length > 0 ||
  bodies.some(
    (body) =>
      body.pins.length + body.tethers.length > 0 ||
      (body.shape !== "membrane" &&
        (body.anchor !== "none" ||
          body.density !== fluid.density ||
          (body.viscosity ?? fluid.viscosity) !== fluid.viscosity)),
  );

const partOf = (row: number, column: number) => ["fluid", "coupling", "solid"][(row >> 1) + (column >> 1)];

/** The matrix of one step, with the present number of each kind of unknown. */
export function BlockSystem({ run }: { run: Run }) {
  const { scene, discretisation } = useStore(run.status);
  if (!scene || !discretisation) return null;
  const { unknowns, blocks, dashed, caption } = systemOf(scene.method, hasExtras(scene));
  return (
    <div className="system">
      <table>
        <tbody>
          {blocks.map((line, row) => (
            <tr key={row}>
              {line.map((block, column) => (
                <td
                  key={column}
                  className={
                    dashed.some(([r, c]) => r === row && c === column) ? "dropped" : block && partOf(row, column)
                  }
                  title={explain(block)}
                >
                  {block.split("ᵀ").flatMap((part, index) => (index > 0 ? [<sup key={index}>T</sup>, part] : part))}
                </td>
              ))}
              <th scope="row">{unknowns[row]}</th>
              <td className="count">{discretisation.unknowns[kinds[row]].toLocaleString("en")}</td>
              <td className="note">{kinds[row]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">{hasCompressibleBody(scene) ? "Not drawn: the solids' pressure." : caption}</p>
    </div>
  );
}
