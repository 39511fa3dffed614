/** The most nodes that the answer offers to add. The picture outlines them all. */
const OFFERED_NODES = 12;
/** The most picked nodes whose meanings the answer spells out. */
const TOLD_NODES = 6;

/** Keeps the picture, the list and the explanation on what is chosen. */
class Explorer {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {number[]} */
    this.picked = [];
    this.answer = required("#answer", HTMLElement);
    this.explanation = required("#explanation", HTMLElement);
    this.graph = model.hasEdges ? new GraphView(model, (node) => this.toggle(node)) : null;
    this.list = new FacetList(model, (facet) => {
      this.showFacet(facet);
      this.graph?.reveal(this.picked);
    });
    const section = required("#explorer", HTMLElement);
    section.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && event.target !== this.list.search) this.pick([]);
    });
    for (const link of document.querySelectorAll("button.link")) {
      link.addEventListener("click", () => {
        this.showExhibit(model.data.exhibits[Number(link.getAttribute("data-exhibit"))]);
        this.answer.focus({ preventScroll: true });
        required(".stage", HTMLElement).scrollIntoView();
      });
    }
    this.pick([]);
  }

  /** @param {number} node */
  toggle(node) {
    const others = this.picked.filter((other) => other !== node);
    this.pick(others.length < this.picked.length ? others : [...others, node].sort((a, b) => a - b));
  }

  /** Says whether the nodes are a clique, what extends them, and whether they are a facet. @param {number[]} nodes */
  pick(nodes) {
    const { model } = this;
    if (nodes.length === 0) {
      const hint = this.graph ? "Choose a facet from the list, or pick nodes in the graph: click one, or use the arrow keys and Space." : "Choose a facet from the list.";
      this.show([], [], -1, "idle", [element("p", "", hint)], []);
      return;
    }
    const listed = model.data.facets.findIndex(([other]) => other.length === nodes.length && other.every((node, at) => node === nodes[at]));
    const apart = model.pairs(nodes).find(([a, b]) => !model.adjacent(a, b));
    if (listed >= 0) {
      this.showFacet(listed);
    } else if (apart) {
      const why = `No edge joins ${model.named(apart[0])} and ${model.named(apart[1])}. Both can be 1, so the inequality is not valid.`;
      this.show(nodes, [], -1, "invalid", this.statement(model.inequality(nodes), "Not a clique.", why), []);
    } else {
      this.showClique(nodes);
    }
  }

  /** Shows a clique that is not in the list. @param {number[]} nodes */
  showClique(nodes) {
    const { model } = this;
    const extensions = model.common(nodes), panel = pointsPanel(model, nodes, model.tightPoints(nodes));
    if (extensions.length === 0) {
      const why = "No node extends it. It lies past the end of the list; spsp explain tells the rest.";
      this.show(nodes, [], -1, "facet", this.statement(model.inequality(nodes), "A maximal clique, and a facet.", why), [panel]);
      return;
    }
    const offers = extensions.slice(0, OFFERED_NODES).map((node) => {
      const offer = button("add", `+ ${model.nodes[node].name}`, () => this.toggle(node));
      offer.title = model.nodes[node].meaning;
      return offer;
    });
    const meaning = nodes.length > TOLD_NODES ? "" : `At most one of these happens: ${nodes.map((node) => model.nodes[node].meaning).join("; ")}. `;
    const why = `${meaning}It can be extended by ${counted(extensions.length, "node")}, outlined in the graph.`;
    const holding = button("", "List the facets that hold it", () => this.list.showHolding(nodes));
    this.show(nodes, extensions, -1, "", this.statement(model.inequality(nodes), "A clique, but no facet.", why, ...offers, holding), [panel]);
  }

  /** @param {number} facet */
  showFacet(facet) {
    const { model } = this;
    const [nodes, classNumber, sections] = model.data.facets[facet];
    const { printed, dimension } = model.data.classes[classNumber];
    const verdict = dimension === model.nodes.length - 1 ? "A maximal clique, and a facet." : "A maximal clique, but no facet.";
    const answer = this.statement(model.inequality(nodes), verdict, `No node extends it, and its face has dimension ${grouped(dimension)}. The printed theorems: `);
    answer[1].append(tag(printed));
    const panel = model.hasEdges ? [pointsPanel(model, nodes, model.tightPoints(nodes))] : [];
    this.show(nodes, [], facet, "facet", answer, [this.reasons(sections), ...panel]);
  }

  /** @param {Exhibit} exhibit */
  showExhibit({ subject, answer, facet, nodes, sections, points }) {
    const { model } = this;
    const clique = model.pairs(nodes).every(([a, b]) => model.adjacent(a, b));
    const panel = points.length > 0 ? [pointsPanel(model, nodes, points)] : [];
    this.show(nodes, clique ? model.common(nodes) : [], -1, facet ? "facet" : points.length > 0 ? "" : "invalid",
      this.statement(subject.replace("<= ", "≤\u00a0"), answer, ""), [this.reasons(sections), ...panel]);
    this.graph?.reveal(nodes);
  }

  /** @param {string} formula @param {string} verdict @param {string} why @param {...HTMLElement} actions */
  statement(formula, verdict, why, ...actions) {
    return [
      element("p", "formula", formula),
      element("p", "", element("b", "", verdict), " ", why),
      element("p", "actions", ...actions, button("", "Clear", () => this.pick([]))),
    ];
  }

  /** The sections that package explain wrote. @param {number[]} sections */
  reasons(sections) {
    const { data } = this.model;
    return element("div", "reasons", ...sections.map((section) => {
      const [heading, ...lines] = data.sections[section].map((line) => data.lines[line]);
      return element("div", "", element("h3", "", heading.text), ...lines.map(({ mark, text }) =>
        mark === "holds" || mark === "fails" ? element("p", "condition", tag(mark), element("span", "", text)) : element("p", mark ?? "", text)));
    }));
  }

  /**
   * @param {number[]} nodes @param {number[]} extensions @param {number} facet its place in the list, or -1
   * @param {string} kind the answer's class @param {HTMLElement[]} answer @param {HTMLElement[]} explanation
   */
  show(nodes, extensions, facet, kind, answer, explanation) {
    // The button that was pressed may be about to go, and the keyboard's place with it.
    if (this.answer.contains(document.activeElement)) this.answer.focus({ preventScroll: true });
    this.picked = nodes;
    this.graph?.show(nodes, extensions);
    this.list.mark(facet);
    this.answer.className = kind;
    this.answer.replaceChildren(...answer);
    this.explanation.replaceChildren(...explanation);
  }
}

function start() {
  /** @type {Data | null} */
  const data = JSON.parse(required("#data", HTMLScriptElement).text);
  if (data) new Explorer(new Model(data));
}
