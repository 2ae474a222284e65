// Where the page starts: reads the run, and ties the controls and the keys to the views.

import { byId, clamp } from "./dom.js";
import { Listing } from "./listing.js";
import { Tapes } from "./tapes.js";
import { Timeline } from "./timeline.js";
import { Variables } from "./variables.js";
import { World } from "./world.js";

/** How many of the latest bytes of input, and of output, are shown. */
const SCROLLBACK = 1 << 15;

/** @type {{ text: string, colours: number[], labels: Record<string, string> }} */
const { text, colours, labels } = JSON.parse(byId("listing").textContent ?? "");
const timeline = new Timeline(JSON.parse(byId("steps").textContent ?? ""));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));

const kinds = new Set();
for (const edit of timeline.edits()) kinds.add(edit[0]);
const listing = new Listing(text, colours);
const world = kinds.has("robot") ? new World(timeline, draw) : undefined;
const views = [new Variables(labels, world), world, kinds.has("tape") ? new Tapes() : undefined];

/** The animation frame that play is waiting for, or 0. */
let playing = 0;

function draw() {
  const { index, last } = timeline;
  const { classList } = document.body;
  classList.toggle("at-end", index === last);
  byId("ending").hidden = !(
    classList.contains("cut") ||
    (classList.contains("failed") && index === last)
  );
  const counter = `${labels.step} ${index + 1} ${labels.of} ${last + 1}`;
  byId("counter").textContent = counter;
  slider.value = `${index + 1}`;
  views.forEach((view) => view?.show(timeline));
  showText(byId("output"), timeline.text.out);
  showText(byId("input"), timeline.text.in);
  const [start, end] = timeline.steps[index];
  listing.show(start, end);
  // The playground shows this page in a frame, and marks the instruction in its own editor.
  dispatchEvent(new CustomEvent("step", { detail: { start, end } }));
}

/**
 * @param {HTMLElement} box
 * @param {string[]} pieces With a character for each byte.
 */
function showText(box, pieces) {
  let [from, length] = [pieces.length, 0];
  while (from > 0 && length <= SCROLLBACK) length += pieces[--from].length;
  const latest = pieces.slice(from).join("").slice(-SCROLLBACK);
  const bytes = Uint8Array.from(latest, (byte) => byte.charCodeAt(0));
  const shown =
    (length > SCROLLBACK ? "…" : "") + new TextDecoder().decode(bytes, { stream: true });
  if (box.textContent === shown) return;
  box.textContent = shown;
  box.scrollTop = box.scrollHeight;
}

/** @param {number} index */
function go(index) {
  pause();
  timeline.seek(index);
  draw();
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  byId("play").ariaPressed = "false";
  document.body.style.removeProperty("--pace");
}

function play() {
  if (playing) return pause();
  if (timeline.index === timeline.last) go(0);
  byId("play").ariaPressed = "true";
  let [then, owed] = [performance.now(), 1];
  playing = requestAnimationFrame(function tick(now) {
    // A tab that was hidden does not make up for the time.
    owed += (clamp(now - then, 0, 250) / 1000) * Number(speed.value);
    then = now;
    if (owed >= 1) {
      document.body.style.setProperty("--pace", `${Math.min(0.4, 1 / Number(speed.value))}s`);
      timeline.seek(timeline.index + Math.floor(owed));
      owed %= 1;
      draw();
    }
    if (timeline.index === timeline.last) pause();
    else playing = requestAnimationFrame(tick);
  });
}

/** @param {number} change */
function changeSpeed(change) {
  speed.selectedIndex = clamp(speed.selectedIndex + change, 0, speed.length - 1);
}

function switchTheme() {
  const root = document.documentElement;
  const isDark = root.className
    ? root.className === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.className = isDark ? "light" : "dark";
}

/** An address that ends in `#12` opens at that step, and one in `#end` at the last. */
function followAddress() {
  go(location.hash === "#end" ? timeline.last : (parseInt(location.hash.slice(1)) || 1) - 1);
}

/** What each button does, by its id. @type {Record<string, () => void>} */
const actions = {
  start: () => go(0),
  back: () => go(timeline.index - 1),
  play,
  forward: () => go(timeline.index + 1),
  over: () => go(timeline.over()),
  finish: () => go(timeline.last),
  theme: switchTheme,
};

/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  Home: actions.start,
  ArrowLeft: actions.back,
  " ": actions.play,
  ArrowRight: actions.forward,
  n: actions.over,
  N: actions.over,
  End: actions.finish,
  "+": () => changeSpeed(1),
  "-": () => changeSpeed(-1),
};

for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
addEventListener("keydown", (event) => {
  const action = keys[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
// Firefox would also press the button that has the focus.
addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
addEventListener("resize", draw);
addEventListener("hashchange", followAddress);
slider.max = `${timeline.last + 1}`;
slider.oninput = () => go(Number(slider.value) - 1);
byId("input-card").hidden = !kinds.has("in");
// The counter has room for its longest text, so that the slider keeps its length.
byId("counter").style.minWidth =
  `${`${labels.step} ${slider.max} ${labels.of} ${slider.max}`.length - 2}ch`;
followAddress();
