// Sets the page up, and ties its buttons and keys to the clock.

const replay = JSON.parse(byId("replay").textContent);
const panes = replay.searches.map((search) => new Pane(search, replay));
const clock = new Clock(Math.max(...panes.map((pane) => pane.playback.last)), draw);
const lastOf = (action) => Math.max(...panes.map((pane) => pane.playback.lastOf(action)));
const [lastBacktrack, lastRestart] = ["backtrack", "restart"].map(lastOf);

function describe() {
  const { n, searches, given, blocked } = replay;
  const listed = (names) => new Intl.ListFormat("en-GB").format(names);
  const title = `${several(n, "queen")}: ${listed(searches.map((search) => search.method))}`;
  document.title = document.querySelector("h1").textContent = title;
  byId("setting").textContent = [
    "No two queens may share a row, a column or a diagonal.",
    replay.isToroidal && "The diagonals wrap around the edges.",
    given.length > 0 && `The puzzle gives ${several(given.length, "queen")}.`,
    `The seed is ${replay.seed}.`,
  ]
    .filter(Boolean)
    .join(" ");
  Object.assign(byId("caption"), { textContent: replay.caption, hidden: !replay.caption });

  const cuts = panes
    .filter((pane) => pane.search.ending === "cut")
    .map((pane) => `${pane.search.method} is cut after ${several(pane.playback.last - 1, "step")}`);
  const notice = `This replay stops short: ${listed(cuts)}.`;
  Object.assign(byId("cut"), { textContent: notice, hidden: cuts.length === 0 });

  const hasTree = searches.some((search) => search.isTree);
  const facts = {
    race: searches.length > 1,
    tree: hasTree,
    local: searches.some((search) => !search.isTree),
    attacks: hasTree || lastOf("place") >= 0,
    given: given.length > 0,
    blocked: blocked.length > 0,
  };
  searches.flatMap((search) => search.counters).forEach((name) => (facts[name] = true));
  document.querySelectorAll("[data-if]").forEach((part) => (part.hidden = !facts[part.dataset.if]));
  document.body.classList.toggle("race", facts.race);
  byId("standings").hidden = !facts.race;
  panes.forEach((pane) => (pane.endButton.hidden = !facts.race));
  byId("backtrack").hidden = !facts.tree;
  byId("restart").hidden = !facts.local && lastRestart < 0;
}

function draw() {
  const { step, last } = clock;
  panes.forEach((pane) => pane.draw(clock));
  byId("slider").value = step;
  byId("speed").value = clock.speed;
  setText(byId("play"), clock.isPlaying ? "Pause" : "Play");
  setText(byId("position"), `Step ${grouped(step)} of ${grouped(last)}`);
  const isUseful = {
    first: step > 0,
    back: step > 0,
    forward: step < last,
    last: step < last,
    backtrack: step < lastBacktrack,
    restart: step < lastRestart,
  };
  // A button that is truly disabled would lose the keyboard's focus.
  for (const id in isUseful) byId(id).setAttribute("aria-disabled", !isUseful[id]);
}

function jumpTo(action) {
  const step = Math.min(...panes.map((pane) => pane.playback.next(action)));
  if (step !== Infinity) clock.goTo(step);
}

const BUTTONS = {
  first: () => clock.goTo(0),
  back: () => clock.goTo(clock.step - 1),
  play: () => clock.toggle(),
  forward: () => clock.goTo(clock.step + 1),
  last: () => clock.goTo(clock.last),
  backtrack: () => jumpTo("backtrack"),
  restart: () => jumpTo("restart"),
};
const KEYS = {
  home: BUTTONS.first,
  arrowleft: BUTTONS.back,
  arrowright: BUTTONS.forward,
  end: BUTTONS.last,
  " ": BUTTONS.play,
  p: BUTTONS.play,
  b: BUTTONS.backtrack,
  r: BUTTONS.restart,
  "+": () => clock.faster(),
  "=": () => clock.faster(),
  "-": () => clock.slower(),
};

function onKey(event) {
  const act = KEYS[event.key.toLowerCase()];
  const pressesAControl = event.key === " " && event.target.matches("button, select, summary");
  if (!act || pressesAControl || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act();
}

/** An address that ends in #120 opens at that step. */
function followAddress() {
  clock.goTo(Math.floor(Number(location.hash.slice(1))) || 0);
}

function connect() {
  const [slider, speed] = [byId("slider"), byId("speed")];
  for (const id in BUTTONS) byId(id).addEventListener("click", BUTTONS[id]);
  for (const { endButton, playback } of panes) {
    endButton.addEventListener("click", () => clock.goTo(playback.last));
  }
  slider.max = clock.last;
  slider.addEventListener("input", () => clock.goTo(slider.valueAsNumber));
  // The slider keeps its length as the number beside it grows.
  byId("position").style.minWidth = `${7 + 2 * grouped(clock.last).length}ch`;
  append(speed, "option", { value: RISING }, "Ever faster");
  for (const value of SPEEDS) append(speed, "option", { value }, `${several(value, "step")}/s`);
  speed.addEventListener("change", () => clock.setSpeed(Number(speed.value)));
  document.addEventListener("keydown", onKey);
  addEventListener("hashchange", followAddress);
}

describe();
connect();
followAddress();
