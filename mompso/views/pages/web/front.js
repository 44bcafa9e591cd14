// The chart of the front.

// Round values between two ends, about `count` of them.
function ticks(ends, count) {
  const [low, high] = boundsOf(ends);
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * [1, 2, 5, 10].find((times) => times * power >= (high - low) / count);
  const first = Math.ceil(low / step);
  const length = clamp(Math.floor(high / step) - first + 1, 0, count + 1) || 0;
  return Array.from({ length }, (_, at) => (first + at) * step + 0);
}

const tickText = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 }).format;

function axesOf(chart) {
  const [[left, right], [top, bottom]] = chart.middle.map((at, axis) =>
    [-1, 1].map((side) => at + (side * chart.size[axis]) / 2),
  );
  const text = (x, y, words, more) => shape("text", { x, y, fill: muted, "text-anchor": "middle", ...more }, words);
  const room = chart.margin[3] - 12; // a label and a little more
  const across = ticks([left, right].map((at) => chart.value(0, at)), Math.max(2, Math.floor(chart.size[0] / room)));
  const up = ticks([top, bottom].map((at) => chart.value(1, at)), Math.floor(chart.size[1] / 36));
  const grid = [
    ...across.map((value) => `M${chart.pixel(0, value)},${top}V${bottom}`),
    ...up.map((value) => `M${left},${chart.pixel(1, value)}H${right}`),
  ];
  return [
    shape("path", { d: grid.join(""), stroke: faint }),
    shape("path", { d: `M${left},${top}V${bottom}H${right}`, stroke: muted, fill: "none" }),
    ...across.map((value) => text(chart.pixel(0, value), bottom + 16, tickText(value))),
    ...up.map((value) => text(left - 6, chart.pixel(1, value) + 4, tickText(value), { "text-anchor": "end" })),
    text(chart.middle[0], bottom + 36, data.labels[0], { fill: ink }),
    text(-chart.middle[1], 12, data.labels[1], { fill: ink, transform: "rotate(-90)" }),
  ];
}

function marksOf(chart, chosen) {
  const r = data.solutions.length > 100 ? 3 : 4;
  const at = (point, tag, attributes) => {
    const spot = chart.spot(point);
    return chart.inView(spot) ? [shape(tag, { transform: `translate(${spot})`, ...attributes })] : [];
  };
  const dots = (reached, look) =>
    data.solutions.flatMap(({ weights }, index) =>
      Boolean(weights) === reached ? at(index, "circle", { r, "data-index": index, ...look }) : [],
    );
  const [top, , , left] = chart.margin;
  const [width, height] = chart.size;
  const hull = `M${data.hull.map((index) => chart.spot(index)).join("L")}`;
  const square = { d: "M-5,-5H5V5H-5Z", fill: "none", stroke: data.palette[1], "stroke-width": 2 };
  const cross = { class: "today", d: "M-6,-6 6,6M-6,6 6,-6", stroke: data.colours.today, "stroke-width": 3.5 };
  const diamond = "M0,-7 7,0 0,7 -7,0Z";
  const star = "M0,-10 2.4,-3.3 9.5,-3.1 3.9,1.3 5.9,8.1 0,4.1 -5.9,8.1 -3.9,1.3 -9.5,-3.1 -2.4,-3.3Z";
  return [
    // An inner svg clips what is in it.
    shape(
      "svg",
      { x: left, y: top, width, height, viewBox: [left, top, width, height] },
      shape("path", { d: hull, fill: "none", stroke: muted, "stroke-dasharray": "5 4" }),
    ),
    ...data.baselines.flatMap((_, number) => at(data.routeCounts.length + number, "path", square)),
    ...dots(false, { fill: "white", stroke: muted }),
    ...dots(true, { fill: ink }),
    ...data.marks.flatMap(([role, index], rank) => {
      const d = { "fair plan": star, knee: diamond }[role];
      const look = { d, fill: rank ? data.palette[0] : accent, stroke: "white", "pointer-events": "none" };
      return d ? at(index, "path", look) : [];
    }),
    ...(data.today === null ? [] : at(data.today, "path", cross)),
    ...at(chosen, "circle", { r: 12, fill: "none", stroke: accent, "stroke-width": 2.5 }),
  ];
}

// Its points are the plans and then the baselines.
function frontChart(frame, chosen, choose) {
  const plans = data.routeCounts.length;
  const digits = tickText(Math.round(Math.max(...data.points.flatMap(boundsOf).map(Math.abs)))).length;
  return new Chart(frame, {
    points: data.points,
    margin: [8, 14, 42, 30 + 7 * Math.max(digits, 4)],
    draw: (chart) => [...axesOf(chart), ...marksOf(chart, chosen())],
    tip: (point) => [
      point < plans ? titleOf(point) : `Baseline: ${data.baselines[point - plans]}`,
      ...data.figures[point].map(([value], at) => `${data.headers[at]}: ${value}`),
    ],
    pick: (point) => point < plans && choose(point),
  });
}
