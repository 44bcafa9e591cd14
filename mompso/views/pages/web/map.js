// The map of the chosen plan.

const MOST_DOTTED = 3000;
const MOST_NAMED = 25;
const MOST_NUMBERED = 40;
const CLEAR_OF_DEPOT = 30; // pixels

function routeShapes(spots, colour, width, dotted) {
  const corners = spots.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
  const look = { fill: "none", stroke: colour, "stroke-linejoin": dotted ? "round" : "bevel" };
  const line = shape("polyline", { class: "route", points: corners.join(" "), "stroke-width": width, ...look });
  if (!dotted) return [line];
  // A stroke of no length with round ends is a dot, so one path holds all of a route's stops.
  const d = corners.map((corner) => `M${corner}h0`).join("");
  return [line, shape("path", { d, "stroke-width": 3 * width, "stroke-linecap": "round", ...look })];
}

// The salesman's number, on a long leg far from the depot, so that colour is not the only clue.
function numberShapes(spots, { number, colour }) {
  let best = { room: 0, away: 0 };
  spots.slice(1).forEach((to, leg) => {
    const middle = to.map((at, axis) => (at + spots[leg][axis]) / 2);
    const away = apart(middle, spots[0]);
    const room = away ** 2 * apart(spots[leg], to);
    if (room > best.room) best = { room, away, middle };
  });
  if (best.away < CLEAR_OF_DEPOT) return [];
  const [x, y] = best.middle;
  return [
    shape("circle", { cx: x, cy: y, r: 9.5, fill: "white", stroke: colour, "stroke-width": 2 }),
    shape("text", { x, y: y + 4, fill: ink, "text-anchor": "middle" }, String(number)),
  ];
}

function mapShapes(chart, plan) {
  const spots = data.names.map((_, place) => chart.spot(place));
  const seen = [...spots.keys()].filter((place) => chart.inView(spots[place]));
  const width = clamp(5.6 / seen.length ** 0.22, 0.7, 2.4);
  const paths = plan.map(({ visits }) => visits.map(({ place }) => spots[place]));
  const numbered = plan.length > 1 && plan.length <= MOST_NUMBERED ? plan : [];
  const depots = [...new Set(data.depots)].map((place) => {
    const [x, y] = spots[place];
    return shape("rect", { class: "depot", x: x - 6, y: y - 6, width: 12, height: 12, fill: ink, stroke: "white" });
  });
  // Names appear once the reader has zoomed in far enough for them to fit.
  const names = (seen.length <= MOST_NAMED ? seen : []).map((place) => {
    const [x, y] = spots[place];
    const leftward = x > 1.5 * chart.middle[0];
    const placing = { x: x + (leftward ? -8 : 8), y: y - 6, "text-anchor": leftward ? "end" : "start" };
    return shape("text", { class: "name", ...placing }, data.names[place]);
  });
  return [
    ...plan.flatMap(({ colour }, at) => routeShapes(paths[at], colour, width, seen.length <= MOST_DOTTED)),
    ...numbered.flatMap((route, at) => numberShapes(paths[at], route)),
    ...depots,
    ...names,
  ];
}

function placeTip(place, plan) {
  for (const { visits, number, stops } of plan) {
    const order = visits.findIndex((visit) => visit.place === place);
    if (order > 0) return [data.names[place], `Salesman ${number}, stop ${order} of ${stops}`];
  }
  return [data.names[place], "Depot"];
}

function mapChart(frame, plan) {
  return new Chart(frame, {
    points: [data.x, data.y],
    aspect: data.aspect,
    draw: (chart) => mapShapes(chart, plan()),
    tip: (place) => placeTip(place, plan()),
  });
}
