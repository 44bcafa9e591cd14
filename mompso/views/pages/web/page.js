// Choosing a solution, and all that follows the choice.

const byId = (id) => document.getElementById(id);
const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const slider = byId("w1");
const tallest = data.tallest || 1;
// Lists are filled only while they are open, and start closed where they would be many or long.
const listsStartOpen = innerWidth > 860 && data.routeCounts[0] <= 12 && data.names.length <= 300;
let current = -1;
let plan = [];

const charts = {
  front: frontChart(byId("front"), () => current, choose),
  map: mapChart(byId("map"), () => plan),
};

const noted = (notes) => (notes.length ? [Object.assign(element("div", notes.join(", ")), { className: "note" })] : []);

function stopList(route) {
  const list = element("ol");
  list.start = 0;
  for (const visit of route.visits) {
    const { place, kind, length, arrival } = visit;
    const when = data.departures && route.stops ? moment(arrival) : kind === "depot" ? "start" : amount(length);
    const item = element("li", element("small", when), data.names[place], ...noted(route.stops ? notesOn(visit) : []));
    if (kind !== "stop") Object.assign(item.style, { listStyle: "none", color: muted });
    list.append(item);
  }
  return list;
}

// The map knows a route by its number.
const labelOf = ({ name, number, title }) => (name === String(number) ? title : `${number} ${title}`);

function salesmanCard(route, open) {
  const fill = element("span");
  Object.assign(fill.style, { width: `${(100 * route.length) / tallest}%`, background: route.colour });
  const bar = Object.assign(element("span", fill), { className: "bar" });
  const stops = route.stops ? `${route.stops.toLocaleString("en")} stop${route.stops > 1 ? "s" : ""}` : "idle";
  const heading = [element("b", amount(route.length)), `${labelOf(route)} `, element("small", stops)];
  const card = element("details", element("summary", ...heading, bar, ...noted(factsOf(route))));
  const fillList = () => card.open && card.children.length === 1 && card.append(stopList(route));
  card.open = open;
  card.addEventListener("toggle", fillList);
  fillList();
  return card;
}

function showFigures(index) {
  byId("chosen").textContent = titleOf(index);
  byId("figures").querySelectorAll("dd").forEach((cell, at) => {
    const [value, change] = data.figures[index][at];
    cell.replaceChildren(`${value} `, Object.assign(element("small", change ?? ""), { title: "Against the cheapest" }));
  });
  each("[data-solution]", (choice) => {
    const chosen = indexOf(choice.dataset.solution) === index;
    if (choice.tagName === "BUTTON") choice.setAttribute("aria-pressed", chosen);
    else choice.classList.toggle("current", chosen);
  });
  byId("previous").disabled = neighbour(-1) === undefined;
  byId("next").disabled = neighbour(1) === undefined;
}

function reachOf(index) {
  if (index === data.today) return "This is what is driven today. It is not on the slider.";
  const { w1: range, weights } = data.solutions[index];
  const [first, second] = data.words;
  if (range) {
    return (
      `w1 = ${slider.valueAsNumber.toFixed(3)}. This plan has the least w1 × ${first} + (1 − w1) × ${second} ` +
      `for w1 from ${range[0].toFixed(3)} to ${range[1].toFixed(3)}.`
    );
  }
  if (!weights) return "No weights give this plan, so the slider passes it by.";
  return `The weights ${weights} on ${data.weighed.join(", ")} give this plan. The slider weighs only two of these.`;
}

// A plan's key in the address and in the page is its index, or "today".
const keyOf = (index) => (index === data.today ? "today" : String(index));

function indexOf(key) {
  if (key === "today") return data.today ?? undefined;
  return /^\d+$/.test(key) && Number(key) < data.solutions.length ? Number(key) : undefined;
}

function followAddress() {
  show(indexOf(new URLSearchParams(location.hash.slice(1)).get("plan")) ?? data.marks[0][1]);
}

function choose(index, bySlider = false) {
  if (index === undefined) return;
  const changed = index !== current;
  show(index, bySlider);
  try {
    if (changed || !bySlider) history.replaceState(null, "", `#plan=${keyOf(index)}`);
  } catch {
    // A preview in a sandbox has no address to keep it in.
  }
}

function show(index, bySlider = false) {
  const range = data.solutions[index]?.w1;
  if (range && !bySlider) slider.value = (range[0] + range[1]) / 2;
  if (index !== current) {
    current = index;
    plan = planOf(index);
    charts.front.render();
    charts.map.render();
    const cards = byId("salesmen").children;
    const made = plan.map((route, at) => salesmanCard(route, cards[at]?.open ?? listsStartOpen));
    byId("salesmen").replaceChildren(...made);
    showFigures(index);
  }
  byId("reach").textContent = reachOf(index);
}

// The arrows follow the chart from left to right, whatever the front was sorted by.
const leftToRight = data.solutions.map((_, index) => index);
leftToRight.sort((a, b) => data.points[0][a] - data.points[0][b]);
const neighbour = (step) => leftToRight[leftToRight.indexOf(current) + step];

function download() {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([csvOf(plan)], { type: "text/csv;charset=utf-8" }));
  link.download = `${data.name.replace(/[^\p{L}\p{N}_-]+/gu, "_")}-plan-${keyOf(current)}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

document.body.classList.add("running");
followAddress();
addEventListener("hashchange", followAddress);

slider.addEventListener("input", () => {
  // The hull runs from w1 = 1 down to 0.
  choose(data.hull.find((index) => data.solutions[index].w1[0] <= slider.valueAsNumber), true);
});
document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.target === slider || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  choose(neighbour(step));
});
byId("previous").addEventListener("click", () => choose(neighbour(-1)));
byId("next").addEventListener("click", () => choose(neighbour(1)));
byId("download").addEventListener("click", download);
each("[data-solution]", (choice) => choice.addEventListener("click", () => choose(indexOf(choice.dataset.solution))));

// Paper cannot be unfolded, so the lists are opened for it, unless they would take many sheets.
let folded = [];
addEventListener("beforeprint", () => {
  folded = data.names.length <= 1000 ? [...document.querySelectorAll("details:not([open])")] : [];
  for (const card of folded) Object.assign(card, { open: true }).dispatchEvent(new Event("toggle"));
});
addEventListener("afterprint", () => folded.forEach((card) => (card.open = false)));
each("[data-zoom]", (button) => button.addEventListener("click", () => charts.map.move(Number(button.dataset.zoom))));
