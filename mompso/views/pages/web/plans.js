// The result's data, and each solution as a plan of visits.

const data = JSON.parse(document.getElementById("data").textContent);

function unpacked({ type, bytes }) {
  const Kind = { uint8: Uint8Array, uint16: Uint16Array, uint32: Uint32Array, float64: Float64Array }[type];
  const text = atob(bytes);
  const raw = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) raw[at] = text.charCodeAt(at);
  return new Kind(raw.buffer);
}

for (const key of ["x", "y", "service", "arcs", "arcTargets", "arcDistances", "stopCounts", "depots"]) {
  data[key] = unpacked(data[key]);
}
for (const key of ["coordinates", "points"]) data[key] = data[key].map(unpacked);

const legsOf = (stops) => stops + (stops > 0 && !data.open ? 1 : 0);

// Plans are the front's solutions and then today's, which may have another number of routes.
const [firstRoutes, firstArcs] = [[0], [0]];
const stopCountsOf = (index) => Array.from(data.stopCounts.subarray(firstRoutes[index], firstRoutes[index + 1]));
data.routeCounts.forEach((routes, index) => {
  firstRoutes.push(firstRoutes[index] + routes);
  firstArcs.push(stopCountsOf(index).reduce((sum, stops) => sum + legsOf(stops), firstArcs[index]));
});

const rolesOf = (index) => data.marks.filter(([, marked]) => marked === index).map(([role]) => role);

function titleOf(index) {
  if (index === data.today) return "Today's plan";
  const roles = rolesOf(index);
  if (data.solutions.length === 1) return "The plan";
  return `Plan ${index}` + (roles.length ? `: the ${roles.join(" and the ")}` : "");
}

// For each salesman: the visits from the depot on, with the distance and the route's length so far.
function planOf(index) {
  let next = firstArcs[index];
  return stopCountsOf(index).map((stops, salesman) => {
    const visits = [{ place: data.depots[firstRoutes[index] + salesman], kind: "depot", distance: 0, length: 0 }];
    for (let leg = 0; leg < legsOf(stops); leg++) {
      const arc = data.arcs[next++];
      const place = data.arcTargets[arc];
      visits.push({
        place,
        kind: leg < stops ? "stop" : "return",
        distance: visits[leg].distance + data.arcDistances[arc],
        length: visits[leg].length + (data.pace * data.arcDistances[arc] + data.service[place]),
      });
    }
    const colour = data.palette[salesman % data.palette.length];
    return { number: salesman + 1, colour, stops, visits, length: visits.at(-1).length };
  });
}

// The same table as `mompso pick --out plan.csv` writes.
function csvOf(plan) {
  const tidy = (value) => Number(value.toPrecision(12));
  const quoted = (value) => (/[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const formulas = new Set(data.formulas);
  const asText = (text) => (formulas.has(text) ? `'${text}` : text);
  const rows = plan.flatMap((route) =>
    route.visits.map(({ place, kind, distance, length }, order) => [
      route.number,
      order,
      asText(data.names[place]),
      ...data.coordinates.map((axis) => axis[place]),
      ...(data.timed ? [distance, length] : [distance]).map(tidy),
      kind,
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
