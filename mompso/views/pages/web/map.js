// The map of the chosen plan.

const MOST_DOTTED = 3000;
const MOST_NAMED = 25;
const MOST_NUMBERED = 40;
const MOST_ARROWS = 12; // on one route, like the next
const MOST_LEGS = 50; // to try for its number
const MOST_IN_TIP = 5; // of the input's other columns
const BADGE_GAP = 23; // pixels, like the next
const LONG_LEG = 40;
// Where on a leg a number may stand, and how good a place that is: near the ends it hides a stop.
const ALONG_A_LEG = [[0.5, 1], [0.65, 0.5], [0.35, 0.5], [0.8, 0.25], [0.2, 0.25], [0.92, 0.1], [0.08, 0.1]];

const along = ({ from, to }, share) => from.map((at, axis) => at + share * (to[axis] - at));

// The longest of a route's legs that can be seen, in falling order.
function legsInView(chart, spots) {
  const legs = spots.slice(1).map((to, leg) => ({ from: spots[leg], to, size: apart(spots[leg], to) }));
  const seen = legs.filter((leg) => chart.inView(leg.to) || chart.inView(leg.from) || chart.inView(along(leg, 0.5)));
  const least = Float64Array.from(seen, ({ size }) => size).sort().at(-MOST_LEGS) ?? 0;
  return seen.filter(({ size }) => size >= least).sort((a, b) => b.size - a.size).slice(0, MOST_LEGS);
}

function routeShapes(spots, colour, width, dotted) {
  const corners = spots.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
  const look = { fill: "none", stroke: colour, "stroke-linejoin": dotted ? "round" : "bevel" };
  const line = shape("polyline", { class: "route", points: corners.join(" "), "stroke-width": width, ...look });
  if (!dotted) return [line];
  // A stroke of no length with round ends is a dot, so one path holds all of a route's stops.
  const d = corners.map((corner) => `M${corner}h0`).join("");
  return [line, shape("path", { d, "stroke-width": 3 * width, "stroke-linecap": "round", ...look })];
}

// Arrowheads on the longest legs, short of the middle, where the route's number may be.
function arrowShapes(legs, colour) {
  const long = legs.slice(0, MOST_ARROWS).filter(({ size }, rank) => size > (rank ? LONG_LEG : 0));
  return long.map((leg) => {
    const angle = (180 / Math.PI) * Math.atan2(leg.to[1] - leg.from[1], leg.to[0] - leg.from[0]);
    const transform = `translate(${along(leg, 0.38)}) rotate(${angle})`;
    return shape("path", { class: "arrow", d: "M6,0 -6,5 -6,-5Z", fill: colour, transform });
  });
}

// Each salesman's number, so that colour is not the only clue: on a long leg far from the depot, and clear of
// the others. Short routes have the least choice and choose first; one that finds no room waits for a zoom.
function badgeShapes(chart, plan, paths, legs) {
  const taken = paths.map((path) => path[0]);
  const isFree = ({ spot }) => chart.inView(spot) && taken.every((other) => apart(spot, other) >= BADGE_GAP);
  const drawn = legs.map((own) => own.reduce((sum, { size }) => sum + size, 0));
  return [...plan.keys()].sort((a, b) => drawn[a] - drawn[b]).flatMap((at) => {
    const choices = legs[at].flatMap((leg) =>
      ALONG_A_LEG.map(([share, worth]) => {
        const spot = along(leg, share);
        return { spot, merit: worth * leg.size * apart(spot, paths[at][0]) ** 2 };
      }),
    );
    const best = choices.sort((a, b) => b.merit - a.merit).find(isFree);
    if (!best) return [];
    taken.push(best.spot);
    const [x, y] = best.spot;
    return [
      shape("circle", { class: "badge", cx: x, cy: y, r: 9.5, fill: "white", stroke: plan[at].colour, "stroke-width": 2 }),
      shape("text", { x, y: y + 4, fill: ink, "text-anchor": "middle" }, String(plan[at].number)),
    ];
  });
}

function mapShapes(chart, plan) {
  const spots = data.names.map((_, place) => chart.spot(place));
  const seen = [...spots.keys()].filter((place) => chart.inView(spots[place]));
  const width = clamp(5.6 / seen.length ** 0.22, 0.7, 2.4);
  const paths = plan.map(({ visits }) => visits.map(({ place }) => spots[place]));
  const numbered = plan.length > 1 && plan.length <= MOST_NUMBERED;
  const legs = numbered || data.directed ? paths.map((path) => legsInView(chart, path)) : [];
  const square = (kind, half, look) => (place) => {
    const [x, y] = spots[place];
    return shape("rect", { class: kind, x: x - half, y: y - half, width: 2 * half, height: 2 * half, ...look });
  };
  // Names appear once the reader has zoomed in far enough for them to fit.
  const names = (seen.length <= MOST_NAMED ? seen : []).map((place) => {
    const [x, y] = spots[place];
    const leftward = x > 1.5 * chart.middle[0];
    const placing = { x: x + (leftward ? -8 : 8), y: y - 6, "text-anchor": leftward ? "end" : "start" };
    return shape("text", { class: "name", ...placing }, data.names[place]);
  });
  return [
    ...plan.flatMap(({ colour }, at) => routeShapes(paths[at], colour, width, seen.length <= MOST_DOTTED)),
    ...(data.directed ? plan.flatMap(({ colour }, at) => arrowShapes(legs[at], colour)) : []),
    ...(numbered ? badgeShapes(chart, plan, paths, legs) : []),
    ...depots.map(square("depot", 6, { fill: ink, stroke: "white" })),
    ...data.ends.map(square("end", 4.5, { fill: "white", stroke: ink, "stroke-width": 2 })),
    ...names,
  ];
}

function visitOf(place, plan) {
  for (const { visits, title, stops } of plan) {
    const order = visits.findIndex((visit) => visit.place === place && visit.kind === "stop");
    if (order < 0) continue;
    const arrival = data.departures ? `, at ${moment(visits[order].arrival)}` : "";
    return [`${title}, stop ${order} of ${stops}${arrival}`, notesOn(visits[order]).join(", ")].filter(Boolean);
  }
  return [depots.includes(place) ? "Depot" : data.ends.includes(place) ? "End of a route" : "Not in this plan"];
}

function placeTip(place, plan) {
  const filled = data.others
    .filter(([header, cells]) => cells[place] && !data.ruleColumns.includes(header))
    .slice(0, MOST_IN_TIP);
  return [data.names[place], ...visitOf(place, plan), ...filled.map(([header, cells]) => `${header}: ${cells[place]}`)];
}

function mapChart(frame, plan) {
  return new Chart(frame, {
    points: [data.x, data.y],
    aspect: data.aspect,
    draw: (chart) => mapShapes(chart, plan()),
    tip: (place) => placeTip(place, plan()),
  });
}
