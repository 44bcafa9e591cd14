// The result's data, and each solution as a plan of visits.

const data = JSON.parse(document.getElementById("data").textContent);

function unpacked({ type, bytes }) {
  const Kind = { uint8: Uint8Array, uint16: Uint16Array, uint32: Uint32Array, float64: Float64Array }[type];
  const text = atob(bytes);
  const raw = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) raw[at] = text.charCodeAt(at);
  return new Kind(raw.buffer);
}

for (const key of ["x", "y", "service", "arcs", "arcTargets", "arcDistances", "stopCounts", "demand", "departures"]) {
  data[key] &&= unpacked(data[key]);
}
for (const key of ["coordinates", "points", "windows"]) data[key] &&= data[key].map(unpacked);

const depots = [...new Set(data.salesmen.map(({ depot }) => depot))];
const legsOf = (stops, salesman) => stops + (stops > 0 && !data.salesmen[salesman].open ? 1 : 0);
const windowOf = (place) => data.windows?.map((bounds) => bounds[place]) ?? [-Infinity, Infinity];

// Plans are the front's solutions and then today's, which may have another number of routes.
const [firstRoutes, firstArcs] = [[0], [0]];
const stopCountsOf = (index) => Array.from(data.stopCounts.subarray(firstRoutes[index], firstRoutes[index + 1]));
data.routeCounts.forEach((routes, index) => {
  firstRoutes.push(firstRoutes[index] + routes);
  firstArcs.push(stopCountsOf(index).reduce((sum, stops, at) => sum + legsOf(stops, at), firstArcs[index]));
});

const rolesOf = (index) => data.marks.filter(([, marked]) => marked === index).map(([role]) => role);

function titleOf(index) {
  if (index === data.today) return "Today's plan";
  const roles = rolesOf(index);
  if (data.solutions.length === 1) return "The plan";
  return `Plan ${index}` + (roles.length ? `: the ${roles.join(" and the ")}` : "");
}

// For each salesman: the visits from the depot on, with their times, and the distance, length and load so far.
function planOf(index) {
  let next = firstArcs[index];
  return stopCountsOf(index).map((stops, at) => {
    const salesman = data.salesmen[at];
    const start = data.departures?.[firstRoutes[index] + at] ?? 0;
    const times = { arrival: start, waiting: 0, leaving: start };
    const visits = [{ place: salesman.depot, kind: "depot", distance: 0, length: 0, load: 0, ...times }];
    for (let leg = 0; leg < legsOf(stops, at); leg++) {
      const [arc, before] = [data.arcs[next++], visits[leg]];
      const [place, travel] = [data.arcTargets[arc], salesman.pace * data.arcDistances[arc]];
      const arrival = before.leaving + travel;
      const waiting = Math.max(0, windowOf(place)[0] - arrival);
      visits.push({
        place,
        kind: leg < stops ? "stop" : place === salesman.depot ? "return" : "end",
        distance: before.distance + data.arcDistances[arc],
        length: before.length + (travel + data.service[place]) + (data.countsWaiting ? waiting : 0),
        load: before.load + (data.demand?.[place] ?? 0),
        arrival,
        waiting: Number(waiting.toFixed(8)),
        leaving: arrival + waiting + data.service[place],
      });
    }
    const colour = data.palette[at % data.palette.length];
    return { ...salesman, number: at + 1, colour, stops, visits, length: visits.at(-1).length };
  });
}

function clockTime(time) {
  const minute = Math.floor(Number(time.toFixed(6)) + 0.5);
  const days = Math.floor(minute / 1440);
  const parts = [Math.floor(minute / 60) - 24 * days, (minute - 1440 * days) % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":") + (days ? ` ${days > 0 ? "+" : ""}${days}` : "");
}

// The same table as `mompso pick --out plan.csv` writes.
function csvOf(plan) {
  const tidy = (value) => Number(value.toPrecision(12));
  const quoted = (value) => (/[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const formulas = new Set(data.formulas);
  const asText = (text) => (formulas.has(text) ? `'${text}` : text);
  const timeValue = (time) => (!Number.isFinite(time) ? "" : data.clock ? clockTime(time) : tidy(time));
  const rows = plan.flatMap((route) =>
    route.visits.map(({ place, kind, distance, length, load, arrival, waiting, leaving }, order) => [
      asText(route.name),
      order,
      asText(data.names[place]),
      ...data.coordinates.map((axis) => axis[place]),
      ...(data.timed ? [distance, length] : [distance]).map(tidy),
      kind,
      ...(data.departures ? [arrival, leaving].map(timeValue) : []),
      ...(data.windows ? [...windowOf(place).map(timeValue), tidy(waiting)] : []),
      ...(data.demand ? [data.demand[place], load].map(tidy) : []),
      ...data.others.map(([, cells]) => asText(cells[place])),
    ]),
  );
  const text = [data.header, ...rows].map((row) => row.map(String).map(quoted).join(",") + "\r\n").join("");
  return /[^\x00-\x7f]/.test(text) ? "\ufeff" + text : text;
}

// All lengths have the same decimals: four digits of the longest route, or none if lengths are whole.
const figure = (() => {
  const digits = Math.floor(Math.log10(data.tallest || 1)) + 1;
  const decimals = data.whole ? 0 : Math.min(20, Math.max(0, 4 - digits));
  return new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format;
})();

const amount = (value) => `${figure(value)} ${data.unit}`.trim();
const moment = (time) => (data.clock ? clockTime(time) : figure(time));
const loadText = new Intl.NumberFormat("en", { maximumSignificantDigits: 9 }).format;
const loadOf = (loads) => `load ${loads.filter(Number.isFinite).map(loadText).join(" of ")} ${data.loadUnit}`.trim();

// What the rules say of a visit, each as a phrase.
function notesOn({ place, kind, arrival, waiting }) {
  const [opens, closes] = windowOf(place);
  const [from, until] = [opens, closes].map((time) => Number.isFinite(time) && moment(time));
  const late = Number((arrival - closes).toFixed(6));
  return [
    kind === "stop" && (from && until ? `${from}-${until}` : from ? `from ${from}` : until && `until ${until}`),
    waiting > 0 && `waits ${amount(waiting)}`,
    late > 0 && `late by ${amount(late)}`,
    kind === "stop" && data.demand && loadOf([data.demand[place]]),
  ].filter(Boolean);
}

// What they say of a route.
function factsOf({ visits, stops, capacity, shift }) {
  const waiting = visits.reduce((sum, visit) => sum + visit.waiting, 0);
  return [
    stops && data.departures && `${moment(visits[0].leaving)} to ${moment(visits.at(-1).leaving)}`,
    shift && `shift ${shift}`,
    waiting > 0 && `waits ${amount(waiting)}`,
    data.demand && loadOf([visits.at(-1).load, capacity]),
  ].filter(Boolean);
}
