// A map of nothing but our own shops and landmarks, with rings of distance around the car.

import { call } from "../shared/api.js";
import { fill, svg } from "../shared/dom.js";
import { distanceText, moved, offset } from "./geo.js";

const RING_STEPS = [50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000, 100000, 200000, 500000];
const [CLOSEST, USUAL, FARTHEST] = [0.7, 4, 4000]; // metres a pixel
const MOST_LABELS = 10;
const DRAG = 6; // pixels, beyond which a touch is no click

export class TownMap {
  #node;
  #frame;
  #centre; // the point in the middle of the frame
  #scale = USUAL;
  #follows = true; // until the user drags or zooms
  #places = [];
  #scene = { pins: [] };
  #asked = "";
  #timer;

  /** frame() gives the part of the node that nothing covers, as {left, top, right, bottom}. */
  constructor(node, frame, onPick) {
    this.#node = node;
    this.#frame = frame;
    new ResizeObserver(() => this.#scene.car && this.show({})).observe(node);
    node.addEventListener("pointerdown", (event) => this.#touch(event, onPick));
    node.addEventListener("wheel", (event) => this.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15), { passive: true });
  }

  /** Changes any of car, heading, pins ({id, position, mark, chosen}) and destination. */
  show(changes, { follow = this.#follows } = {}) {
    Object.assign(this.#scene, changes);
    this.#follows = follow;
    if (follow) this.#fit();
    this.#redraw();
  }

  zoom(factor) {
    this.#follows = false;
    this.#scale = Math.max(CLOSEST, Math.min(FARTHEST, this.#scale * factor));
    this.#redraw();
  }

  #fit() {
    const { car, pins, destination } = this.#scene;
    const points = [car, ...pins.map((pin) => pin.position), destination ?? car].map((point) => offset(car, point));
    const [[west, east], [south, north]] = [0, 1].map((axis) => {
      const values = points.map((point) => point[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    const { left, top, right, bottom } = this.#frame();
    const needed = Math.max((east - west) / Math.max(60, right - left), (north - south) / Math.max(60, bottom - top));
    this.#scale = pins.length || destination ? Math.max(needed, 1.5) : USUAL;
    this.#centre = moved(car, (west + east) / 2, (south + north) / 2);
  }

  #touch(down, onPick) {
    const start = this.#centre;
    let dragged = false;
    this.#node.setPointerCapture(down.pointerId);
    this.#node.onpointermove = ({ offsetX, offsetY, buttons }) => {
      const [dx, dy] = [offsetX - down.offsetX, offsetY - down.offsetY];
      dragged ||= Math.hypot(dx, dy) > DRAG;
      if (!dragged || !buttons) return;
      this.#centre = moved(start, -dx * this.#scale, dy * this.#scale);
      this.show({}, { follow: false });
    };
    this.#node.onpointerup = () => {
      this.#node.onpointermove = this.#node.onpointerup = null;
      if (!dragged) onPick(this.#pointAt(down.offsetX, down.offsetY));
    };
  }

  #middle() {
    const { left, top, right, bottom } = this.#frame();
    return [(left + right) / 2, (top + bottom) / 2];
  }

  #pointAt(x, y) {
    const [middleX, middleY] = this.#middle();
    return moved(this.#centre, (x - middleX) * this.#scale, (middleY - y) * this.#scale);
  }

  #redraw() {
    this.#draw();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), 120);
  }

  async #load() {
    const [north, west] = this.#pointAt(0, 0);
    const [south, east] = this.#pointAt(this.#node.clientWidth, this.#node.clientHeight);
    const box = new URLSearchParams({ south, west, north, east, limit: 1000 }).toString();
    if (box === this.#asked) return;
    this.#asked = box;
    const places = await call("GET", `api/map?${box}`).catch(() => null);
    if (box !== this.#asked) return;
    if (places) this.#places = places;
    else this.#asked = "";
    this.#draw();
  }

  #draw() {
    const { car, heading, pins, destination } = this.#scene;
    const [middleX, middleY] = this.#middle();
    const at = (point) => {
      const [east, north] = offset(this.#centre, point);
      return { x: middleX + east / this.#scale, y: middleY - north / this.#scale };
    };
    const here = at(car);
    const placed = (list) => list.map((item) => ({ ...item, ...at(item.position) }));
    const places = placed(this.#places.filter((place) => !pins.some((pin) => pin.id === place.id)));
    const marks = placed(pins).sort((a, b) => a.chosen - b.chosen || a.y - b.y);
    const taken = [box(here.x, here.y, 44, 44), ...marks.map((pin) => box(pin.x, pin.y - 20, 36, 44))];
    const goal = destination && at(destination);
    fill(
      this.#node,
      rings(here, this.#scale, taken, this.#frame()),
      places.map(dot),
      labels(pins.length ? places.filter((place) => place.landmark) : places, taken, this.#frame()),
      goal && svg("line", { class: "bearing", x1: here.x, y1: here.y, x2: goal.x, y2: goal.y }),
      carMark(here, heading),
      marks.map(pinMark),
    );
  }
}

const box = (x, y, width, height) => ({ x, y, width, height });

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

const isInside = ({ x, y }, frame) => x > frame.left && x < frame.right && y > 0 && y < frame.bottom;

function rings({ x, y }, scale, taken, frame) {
  const step = RING_STEPS.find((metres) => metres / scale >= 70) ?? RING_STEPS.at(-1);
  return [5, 4, 3, 2, 1].map((count) => {
    const radius = (count * step) / scale;
    const label = { x: x + radius * 0.94, y: y - radius * 0.34 };
    taken.push(box(label.x, label.y - 4, 44, 16));
    return [
      svg("circle", { class: "ring", cx: x, cy: y, r: radius }),
      isInside(label, frame) && svg("text", label, distanceText(count * step)),
    ];
  });
}

const dot = ({ x, y, landmark }) =>
  landmark
    ? svg("rect", { class: "landmark", x: x - 3.5, y: y - 3.5, width: 7, height: 7, rx: 2 })
    : svg("circle", { class: "shop", cx: x, cy: y, r: 3 });

/** As many names as fit without touching, landmarks first. */
function labels(places, taken, frame) {
  const shown = [];
  for (const place of places.toSorted((a, b) => b.landmark - a.landmark)) {
    const letters = [...place.name];
    const name = letters.length > 10 ? `${letters.slice(0, 9).join("")}…` : place.name;
    const room = box(place.x, place.y + 12, name.length * 12 + 16, 30);
    if (!name || !isInside(place, frame) || taken.some((other) => overlap(room, other))) continue;
    if (shown.length === MOST_LABELS) break;
    taken.push(room);
    shown.push(svg("text", { class: place.landmark && "landmark-name", x: place.x, y: place.y + 17 }, name));
  }
  return shown;
}

const carMark = ({ x, y }, heading) =>
  svg(
    "g",
    { class: "car", transform: `translate(${x} ${y}) rotate(${heading ?? 0})` },
    svg("circle", { r: 22 }),
    svg("path", { d: "M0-14L11 12 0 6-11 12z" }),
  );

/** Pins that would hide each other lean apart, each on its own point. */
function pinMark(pin, _, pins) {
  const crowd = pins.filter((other) => Math.hypot(other.x - pin.x, other.y - pin.y) < 30).sort((a, b) => a.x - b.x);
  const lean = (crowd.indexOf(pin) - (crowd.length - 1) / 2) * 75;
  return svg(
    "g",
    { class: pin.chosen ? "pin chosen" : "pin", transform: `translate(${pin.x} ${pin.y}) rotate(${lean})` },
    svg("path", { d: "M0 0C-4-7-15-14-15-24a15 15 0 0 1 30 0C15-14 4-7 0 0z" }),
    svg("text", { y: -18, transform: `rotate(${-lean} 0 -24)` }, pin.mark),
  );
}
