// An SVG chart that zooms by wheel, pinch and buttons, pans by dragging, and has a tip for its nearest point.

const { ink, muted, faint, accent } = data.colours;
const MOST_ZOOM = 2000;
const REACH = 24; // pixels from the pointer within which a point counts as hit

// Strings become text nodes, so users' names are never read as HTML.
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) made.append(child);
  return made;
}

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const boundsOf = (values) =>
  [Math.min, Math.max].map((end) => values.filter(Number.isFinite).reduce((a, b) => end(a, b)));

class Chart {
  // `points` are two arrays, x and y. With an `aspect`, a unit of y is that many units of x long.
  // `draw(chart)` returns the shapes, `tip(point)` lines of text, and `pick(point)` answers a click.
  constructor(frame, { points, aspect = null, margin = [0, 0, 0, 0], draw, tip, pick = null }) {
    Object.assign(this, { frame, points, aspect, margin, draw, tip, pick });
    this.bounds = points.map(boundsOf);
    this.svg = shape("svg", {});
    this.label = Object.assign(element("div"), { className: "tip", hidden: true });
    frame.append(this.svg, this.label);
    this.zoom = 1;
    this.centre = [0, 0]; // of the view, in shares of the whole chart from its middle
    this.listen();
    new ResizeObserver(() => this.render()).observe(frame);
  }

  render() {
    const [top, right, bottom, left] = this.margin;
    this.size = [this.frame.clientWidth - left - right, this.frame.clientHeight - top - bottom];
    if (this.size.some((length) => length <= 0)) return;
    this.middle = [left + this.size[0] / 2, top + this.size[1] / 2];
    let fits = this.bounds.map(([low, high], axis) => (0.9 * this.size[axis]) / (high - low));
    if (this.aspect) fits = [1, this.aspect].map((ratio) => ratio * Math.min(fits[0], fits[1] / this.aspect));
    this.scales = fits.map((fit, axis) => (Number.isFinite(fit) ? fit : 100) * this.zoom * (axis ? -1 : 1));
    this.origin = this.middle.map((at, axis) => at - this.centre[axis] * this.size[axis] * this.zoom);
    // A swipe scrolls the page until the reader has zoomed in.
    this.frame.style.touchAction = this.zoom > 1 ? "none" : "pan-y";
    // Paper has another width, and nothing is drawn anew for it.
    this.svg.setAttribute("viewBox", [0, 0, this.frame.clientWidth, this.frame.clientHeight]);
    this.svg.replaceChildren(shape("g", {}, ...this.draw(this)));
    this.label.hidden = true;
  }

  pixel(axis, value) {
    return this.origin[axis] + (value - (this.bounds[axis][0] + this.bounds[axis][1]) / 2) * this.scales[axis];
  }

  value(axis, pixel) {
    return (pixel - this.origin[axis]) / this.scales[axis] + (this.bounds[axis][0] + this.bounds[axis][1]) / 2;
  }

  spot(point) {
    return [this.pixel(0, this.points[0][point]), this.pixel(1, this.points[1][point])];
  }

  inView(spot) {
    return spot.every((at, axis) => Math.abs(at - this.middle[axis]) <= this.size[axis] / 2);
  }

  // Zooms by `factor`, and brings what was under the pixel `from` to the pixel `to`.
  move(factor, from = this.middle, to = from) {
    const zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
    const slack = (1 - 1 / zoom) / 2;
    this.centre = this.centre.map((at, axis) => {
      const shift = (from[axis] - this.middle[axis]) / this.zoom - (to[axis] - this.middle[axis]) / zoom;
      return clamp(at + shift / this.size[axis], -slack, slack);
    });
    this.zoom = zoom;
    this.render();
  }

  nearest(pixel) {
    let [found, least] = [null, REACH];
    for (let point = 0; point < this.points[0].length; point++) {
      const spot = this.spot(point);
      const distance = apart(spot, pixel);
      if (distance < least && this.inView(spot)) [found, least] = [point, distance];
    }
    return found;
  }

  showTip(point) {
    this.label.hidden = point === null;
    this.frame.style.cursor = point !== null && this.pick ? "pointer" : this.zoom > 1 ? "grab" : "";
    if (point === null) return;
    const [heading, ...lines] = this.tip(point);
    this.label.replaceChildren(element("b", heading), ...lines.map((line) => element("div", line)));
    const [x, y] = this.spot(point);
    const { offsetWidth: width, offsetHeight: height } = this.label;
    const left = clamp(x - width / 2, 0, this.frame.clientWidth - width);
    this.label.style.translate = `${left}px ${y > height + 14 ? y - height - 14 : y + 14}px`;
  }

  listen() {
    const held = new Map();
    let travelled = 0;
    const on = (type, act) => this.frame.addEventListener(type, act, { passive: false });
    const where = ({ clientX, clientY }) => {
      const { x, y } = this.frame.getBoundingClientRect();
      return [clientX - x, clientY - y];
    };
    on("pointerdown", (event) => {
      if (event.button) return;
      travelled = held.size ? Infinity : 0;
      held.set(event.pointerId, where(event));
      this.frame.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      const [from, to] = [held.get(event.pointerId), where(event)];
      if (!from) return this.showTip(this.nearest(to));
      const other = [...held.values()].find((spot) => spot !== from);
      held.set(event.pointerId, to);
      travelled += apart(from, to);
      if (other) this.move(apart(to, other) / (apart(from, other) || 1), from, to);
      else if (this.zoom > 1) this.move(1, from, to);
    });
    on("lostpointercapture", (event) => held.delete(event.pointerId));
    on("pointerleave", (event) => event.pointerType === "mouse" && this.showTip(null));
    on("click", (event) => {
      const point = travelled < 6 ? this.nearest(where(event)) : null;
      if (point !== null) this.pick?.(point);
      this.showTip(point);
    });
    on("wheel", (event) => {
      if (this.zoom === 1 && event.deltaY >= 0) return; // nothing to zoom out of, so the page scrolls
      event.preventDefault();
      this.move(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -150, 150) / 400), where(event));
    });
  }
}
