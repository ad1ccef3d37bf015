import type { Body, Solid } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { PairField } from "../controls/number-field";
import { reshapeBody } from "../editor/actions";
import { Attachments } from "./attachments";
import { bodyFields, shapeFields } from "./fields";
import { Folded } from "./folded";
import { MaterialSettings } from "./material-settings";
import { MotionFields, MovementSettings } from "./movement-settings";

function ShapeFields({ body, index }: { body: Body; index: number }) {
  const of = <Shape extends Body>(shape: Shape) => shapeFields(shape, index);
  const others = bodyFields(body, index);
  const movePoint = (k: number) => (point: [number, number]) =>
    body.shape === "leaflet" && reshapeBody(index, { ...body, path: body.path.with(k, point) });
  return (
    <>
      {"center" in body && of(body).pair("center", "Centre")}
      {body.shape === "disc" && of(body).number("radius", "Radius")}
      {"innerRadius" in body && of(body).number("innerRadius", "Inner radius")}
      {"outerRadius" in body && of(body).number("outerRadius", "Outer radius")}
      {body.shape === "sector" && of(body).pair("angles", "Angles", ["from", "to"])}
      {body.shape === "rectangle" && of(body).pair("size", "Size", ["width", "height"])}
      {body.shape === "membrane" && of(body).pair("radii", "Half-axes")}
      {"angle" in body && of(body).number("angle", "Angle in degrees")}
      {body.shape === "leaflet" && (
        <>
          <PairField label="Root" value={body.path[0]} onChange={movePoint(0)} />
          <PairField label="Tip" value={body.path.at(-1)!} onChange={movePoint(-1)} />
          {of(body).number("thickness", "Thickness")}
        </>
      )}
      {others.pair("stretch", "Initial stretch", undefined, [1, 1])}
      {others.optional("meshSize", "Element size in cells", "auto")}
      {others.text("name", "Name")}
    </>
  );
}

const anchors = { none: "Free", walls: "Held at walls", all: "Fixed" };
const leafletAnchors = {
  none: "Free",
  root: "Clamped at root",
  ends: "Clamped at ends",
  walls: anchors.walls,
  all: "Fixed",
};
const laws = {
  "neo-hookean": "Neo-Hookean",
  linear: "Linear, P = κF",
  exponential: "Exponential",
  "st-venant-kirchhoff": "St Venant–Kirchhoff",
};

function SolidFields({ solid, index }: { solid: Solid; index: number }) {
  const fields = bodyFields(solid, index);
  const isRound = solid.shape === "disc" || "innerRadius" in solid;
  return (
    <Folded title="Solid model">
      {fields.choice("material", "Stress law", isRound ? { ...laws, "hoop-fibres": "Hoop fibres" } : laws)}
      {solid.material === "exponential" && fields.optional("stiffening", "Stiffening", "1")}
      {fields.number("density", "Density")}
      {fields.number("shearModulus", "Shear modulus")}
      {fields.optional("viscosity", "Solid viscosity", "fluid’s")}
    </Folded>
  );
}

export function BodySettings({ body, index }: { body: Body; index: number }) {
  const solid = body.shape === "membrane" ? undefined : body;
  const fields = solid && bodyFields(solid, index);
  return (
    <>
      {!isFixed(body) && <MaterialSettings index={index} />}
      {fields?.choice("anchor", "Anchor", body.shape === "leaflet" ? leafletAnchors : anchors)}
      {solid && (solid.anchor === "none" || solid.rigid) && fields?.check("rigid", "Rigid")}
      <MovementSettings body={body} index={index} />
      <div>
        <Folded title="Shape, as drawn">
          <ShapeFields body={body} index={index} />
        </Folded>
        {solid && !isFixed(body) && <SolidFields solid={solid} index={index} />}
        {!isFixed(body) && <Attachments body={body} index={index} />}
        <MotionFields body={body} index={index} />
      </div>
    </>
  );
}
