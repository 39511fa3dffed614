/** The most edges that are drawn in bold. More would hide the nodes behind them. */
const MANY_EDGES = 80;

/** The picture that package draw made, with nodes that can be picked. */
class GraphView {
  /** @param {Model} model @param {(node: number) => void} toggle */
  constructor(model, toggle) {
    this.model = model;
    this.frame = required("#graph", HTMLElement);
    this.layer = required(".edges", SVGGElement, this.frame);
    /** The edges of a small graph. A large one comes with none. */
    this.edges = [...this.layer.querySelectorAll("path")];
    this.nodes = [.../** @type {NodeListOf<SVGGElement>} */ (this.frame.querySelectorAll(".node"))];
    this.centres = this.nodes.map((node) => {
      const box = required("rect", SVGRectElement, node);
      const size = (/** @type {string} */ name) => Number(box.getAttribute(name));
      return { x: size("x") + size("width") / 2, y: size("y") + size("height") / 2 };
    });
    this.large = this.edges.length === 0;
    this.focused = 0;
    this.frame.classList.toggle("large", this.large);
    this.limitScale();
    this.nodes.forEach((node, index) => this.makePickable(node, index, toggle));
    for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".legend input"))) {
      const apply = () => this.frame.classList.toggle(`hide-${box.value}`, !box.checked);
      box.addEventListener("change", apply);
      apply(); // A browser may restore the boxes on a reload.
    }
  }

  /** Lets the picture shrink while its labels can be read, and then scroll. */
  limitScale() {
    const svg = required("svg", SVGSVGElement, this.frame);
    const { width, height } = svg.viewBox.baseVal;
    svg.style.minWidth = `${width * (this.large ? 0.7 : 0.58)}px`;
    svg.style.maxWidth = this.large ? `${width * 1.25}px` : `min(${width * 1.25}px, ${(66 * width) / height}vh)`;
  }

  /** @param {SVGGElement} node @param {number} index @param {(node: number) => void} toggle */
  makePickable(node, index, toggle) {
    node.setAttribute("role", "checkbox");
    node.setAttribute("aria-checked", "false");
    node.tabIndex = index === this.focused ? 0 : -1;
    node.addEventListener("click", () => toggle(index));
    node.addEventListener("focus", () => {
      this.nodes[this.focused].tabIndex = -1;
      this.nodes[(this.focused = index)].tabIndex = 0;
    });
    node.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      if (step) this.nodes[this.nearest(index, step[0], step[1])].focus();
      else if (event.key === " " || event.key === "Enter") toggle(index);
      else return;
      event.preventDefault();
    });
  }

  /** The next node in the same row, or the nearest one in the next row. @param {number} from @param {number} dx @param {number} dy */
  nearest(from, dx, dy) {
    let best = from, least = Infinity;
    this.centres.forEach((centre, index) => {
      const x = centre.x - this.centres[from].x, y = centre.y - this.centres[from].y;
      const distance = Math.abs(y) * 1e6 + Math.abs(x);
      if (x * dx + y * dy > 0 && (dy !== 0 || y === 0) && distance < least) [best, least] = [index, distance];
    });
    return best;
  }

  /** Lights up the chosen nodes with their edges, and outlines those that extend them. @param {number[]} chosen @param {number[]} extensions */
  show(chosen, extensions) {
    const isChosen = new Set(chosen), extending = new Set(extensions);
    this.frame.classList.toggle("choosing", chosen.length > 0);
    this.nodes.forEach((node, index) => {
      node.classList.toggle("chosen", isChosen.has(index));
      node.classList.toggle("extends", extending.has(index));
      node.setAttribute("aria-checked", String(isChosen.has(index)));
    });
    if (this.large) {
      const pairs = chosen.length === 1 ? extensions.map((other) => [chosen[0], other]) : this.model.pairs(chosen);
      this.drawEdges(pairs.filter(([a, b]) => this.model.adjacent(a, b)));
    }
    for (const edge of this.edges) {
      const ends = (edge.dataset.ends ?? "").split(" ").filter((end) => isChosen.has(Number(end)));
      edge.classList.toggle("chosen", ends.length > 0 && ends.length === Math.min(2, chosen.length));
    }
  }

  /** Draws edges in the legend's strokes, as one path for each rule. @param {number[][]} pairs */
  drawEdges(pairs) {
    /** @type {Map<number, string>} */
    const paths = new Map();
    for (const [a, b] of pairs) {
      const rule = this.model.rule(a, b);
      paths.set(rule, (paths.get(rule) ?? "") + this.curve(a, b, rule));
    }
    this.layer.classList.toggle("many", pairs.length > MANY_EDGES);
    this.layer.replaceChildren(...[...paths].map(([rule, path]) => {
      const edge = /** @type {SVGPathElement} */ (required(`.legend .rule-${rule}`, SVGPathElement).cloneNode());
      edge.classList.add("edge", "chosen");
      edge.setAttribute("d", path);
      return edge;
    }));
  }

  /** A run of v's is a straight rail. Other edges bend, so as not to hide one another. @param {number} a @param {number} b @param {number} rule */
  curve(a, b, rule) {
    const [from, to] = [this.centres[a], this.centres[b]].sort((p, q) => p.x - q.x);
    const dx = to.x - from.x, dy = to.y - from.y, length = Math.hypot(dx, dy);
    const bend = (rule === 6 ? 0 : rule === 1 ? 40 : Math.min(0.24 * length, 36)) / length;
    return `M${from.x} ${from.y}Q${from.x + dx / 2 + dy * bend} ${from.y + dy / 2 - dx * bend} ${to.x} ${to.y}`;
  }

  /** Scrolls a picture that is larger than its frame to the nodes. @param {number[]} nodes */
  reveal(nodes) {
    const frame = this.frame.getBoundingClientRect();
    const boxes = nodes.map((index) => this.nodes[index].getBoundingClientRect());
    /** Centres a span or, if it does not fit, shows its start. @param {number} from @param {number} to @param {number} room */
    const offset = (from, to, room) => from - Math.max(12, (room - (to - from)) / 2);
    this.frame.scrollBy(
      offset(Math.min(...boxes.map((b) => b.left)), Math.max(...boxes.map((b) => b.right)), frame.width) - frame.left,
      offset(Math.min(...boxes.map((b) => b.top)), Math.max(...boxes.map((b) => b.bottom)), frame.height) - frame.top);
  }
}
