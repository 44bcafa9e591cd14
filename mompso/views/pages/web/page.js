// Choosing a solution, and all that follows the choice.

const byId = (id) => document.getElementById(id);
const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const slider = byId("w1");
const cheapest = data.solutions[data.marks.cheapest];
const tallest = data.solutions.reduce((most, { longest }) => Math.max(most, longest), 0) || 1;
// Lists are filled only while they are open, and start closed where they would be many or long.
const listsStartOpen = innerWidth > 860 && salesmen <= 12 && data.names.length <= 300;
let current = -1;
let plan = [];

const charts = {
  front: frontChart(byId("front"), () => current, choose),
  map: mapChart(byId("map"), () => plan),
};

function against(value, reference) {
  if (!reference || value === reference) return "";
  const percent = 100 * (value / reference - 1);
  return `${percent < 0 ? "−" : "+"}${Math.abs(percent).toFixed(Math.abs(percent) < 0.1 ? 2 : 1)}%`;
}

function stopList(route) {
  const list = element("ol");
  list.start = 0;
  for (const { place, kind, length } of route.visits) {
    const item = element("li", element("small", kind === "depot" ? "start" : amount(length)), data.names[place]);
    if (kind !== "stop") Object.assign(item.style, { listStyle: "none", color: muted });
    list.append(item);
  }
  return list;
}

function salesmanCard(route, open) {
  const fill = element("span");
  Object.assign(fill.style, { width: `${(100 * route.length) / tallest}%`, background: route.colour });
  const bar = Object.assign(element("span", fill), { className: "bar" });
  const stops = route.stops ? `${route.stops.toLocaleString("en")} stop${route.stops > 1 ? "s" : ""}` : "idle";
  const heading = [element("b", amount(route.length)), `Salesman ${route.number} `, element("small", stops)];
  const card = element("details", element("summary", ...heading, bar));
  const fillList = () => card.open && card.children.length === 1 && card.append(stopList(route));
  card.open = open;
  card.addEventListener("toggle", fillList);
  fillList();
  return card;
}

function showFigures(index) {
  const roles = Object.keys(data.marks).filter((role) => data.marks[role] === index);
  const title = `Plan ${index}` + (roles.length ? `: the ${roles.join(" and the ")}` : "");
  byId("chosen").textContent = data.solutions.length > 1 ? title : "The plan";
  each("[data-measure]", (cell) => {
    const [value, reference] = [data.solutions[index], cheapest].map((one) => one[cell.dataset.measure]);
    const change = Object.assign(element("small", against(value, reference)), { title: "Against the cheapest" });
    cell.replaceChildren(`${amount(value)} `, change);
  });
  each("[data-mark]", (button) => button.setAttribute("aria-pressed", roles.includes(button.dataset.mark)));
  each("[data-solution]", (row) => row.classList.toggle("current", Number(row.dataset.solution) === index));
  byId("previous").disabled = neighbour(-1) === undefined;
  byId("next").disabled = neighbour(1) === undefined;
}

function showReach() {
  const range = data.solutions[current].w1;
  const [first, second] = data.objectives;
  const w1 = slider.valueAsNumber;
  byId("reach").textContent = range
    ? `w1 = ${w1.toFixed(3)}. This plan has the least w1 × ${first} + (1 − w1) × ${second} ` +
      `for w1 from ${range[0].toFixed(3)} to ${range[1].toFixed(3)}.`
    : "No weights give this plan, so the slider passes it by.";
}

function choose(index, bySlider = false) {
  if (index === undefined) return;
  const range = data.solutions[index].w1;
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
  showReach();
}

// The arrows follow the chart from left to right, whatever the front was sorted by.
const leftToRight = data.solutions.map((_, index) => index);
leftToRight.sort((a, b) => data.solutions[a][data.objectives[0]] - data.solutions[b][data.objectives[0]]);
const neighbour = (step) => leftToRight[leftToRight.indexOf(current) + step];

function download() {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([csvOf(plan)], { type: "text/csv;charset=utf-8" }));
  link.download = `${data.name.replace(/[^\p{L}\p{N}_-]+/gu, "_")}-plan-${current}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

document.body.classList.add("running");
choose(data.marks.knee);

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
each("[data-mark]", (button) => button.addEventListener("click", () => choose(data.marks[button.dataset.mark])));
each("[data-solution]", (row) => row.addEventListener("click", () => choose(Number(row.dataset.solution))));
each("[data-zoom]", (button) => button.addEventListener("click", () => charts.map.move(Number(button.dataset.zoom))));
